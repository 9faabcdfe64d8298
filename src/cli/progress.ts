import { formatCount } from '../base/wording.js';
import type { Progress } from '../model/result.js';
import type { TimeFormat } from '../report/time-format.js';
import { now } from '#platform/clock';
import { formatBound, formatGap, formatNumber, formatSeconds, formatUpperBound } from '../report/text.js';

/** A run shorter than this shows nothing, and loads nothing. */
const QUIET_MS = 300;
const FRAME_MS = 50;

export interface LiveLine {
  show(text: string): void;
  /** Erases the line. It can be shown again afterwards. */
  clear(): void;
}

/** A line on standard error that is rewritten in place. It shows only on a terminal, once the run has lasted. */
export function liveLine(): LiveLine {
  let nextFrame = now() + QUIET_MS;
  let wanted: string | undefined;
  let loading: Promise<void> | undefined;
  let screen: { (text: string): void; clear(): void } | undefined;

  async function load(): Promise<void> {
    const { createLogUpdate } = await import('log-update');
    // A terminal that does not know its size says 0, and log-update would then draw nothing.
    const { stderr } = process;
    const sizeless = { write: (text: string) => stderr.write(text) } as NodeJS.WritableStream;
    screen = createLogUpdate(stderr.columns > 0 && stderr.rows > 0 ? stderr : sizeless, { showCursor: true });
    if (wanted !== undefined) screen(wanted);
  }

  return {
    show(text) {
      wanted = text;
      if (now() < nextFrame || !process.stderr.isTTY || process.env.TERM === 'dumb') return;
      nextFrame = now() + FRAME_MS;
      if (screen) screen(text);
      else loading ??= load();
    },
    clear() {
      wanted = undefined;
      screen?.clear();
    },
  };
}

/**
 * "3.20 s  best 7542  bound 7498  gap 0.58%  120,000 nodes/s  2/2 threads".
 * `finishFormat` is given where the finishing time is minimised.
 */
export function progressText(progress: Progress, threads: number, finishFormat?: TimeFormat): string {
  const { length, lowerBound, value = length, bound = lowerBound, nodes, seconds, busyThreads } = progress;
  const isUpperBound = lowerBound === null && !finishFormat;
  const boundText = finishFormat?.lowerBound ?? (isUpperBound ? formatUpperBound : formatBound);
  const sign = isUpperBound ? -1 : 1;
  const gap = value === null || bound === null ? undefined : formatGap(sign * value, sign * bound);
  const parts = [
    formatSeconds(seconds),
    value === null
      ? 'no tour yet'
      : finishFormat
        ? `best finish ${finishFormat.time(value)}`
        : `best ${formatNumber(value)}`,
    bound !== null && `bound ${boundText(bound)}`,
    gap && `gap ${gap}`,
    seconds > 0 && nodes > 0 && `${formatCount(nodes / seconds)} nodes/s`,
    `${busyThreads}/${threads} threads`,
  ];
  return parts.filter(Boolean).join('  ');
}
