// Refuses a list of far too many points without reading its cells.
import { MAX_POINTS } from '../../model/problem.js';
import { checkPoints } from '../messages.js';

/** This many lines with digits may be titles, keywords or notes. */
const MAX_OTHER_LINES = 500;
const COMMENT_BYTES = new TextEncoder().encode('#/%');

/** Counts the lines that have a digit, are no comment and do not end within quotes. */
export function checkLength(text: Uint8Array, pointsPerRow = 1): void {
  const [quoteMark, lineFeed, carriageReturn, zero, nine] = [34, 10, 13, 48, 57];
  let isQuoted = false;
  let hasDigit = false;
  for (let at = 0, start = 0, points = -MAX_OTHER_LINES * pointsPerRow; at < text.length; at++) {
    const byte = text[at];
    if (byte >= zero) hasDigit ||= byte <= nine;
    else if (byte === quoteMark) isQuoted = !isQuoted;
    else if ((byte === lineFeed || byte === carriageReturn) && !isQuoted) {
      if (hasDigit && !COMMENT_BYTES.includes(text[start])) points += pointsPerRow;
      if (points > MAX_POINTS) checkPoints(points, 'the list');
      hasDigit = false;
      start = at + 1;
    }
  }
}
