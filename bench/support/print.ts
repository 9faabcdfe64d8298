// Rows are printed as they are measured, so columns have a fixed width.
import type { Timing } from './race.js';

export function row(name: string, ...cells: (string | number | Timing)[]): void {
  const texts = cells.map((cell) => (typeof cell === 'object' ? duration(cell) : String(cell)));
  console.log(name.padEnd(20) + texts.map((text) => text.padStart(15)).join(''));
}

export function duration({ seconds, capped }: Timing): string {
  return (capped ? '>' : '') + (seconds < 1 ? `${(1000 * seconds).toFixed(2)} ms` : `${seconds.toFixed(2)} s`);
}

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 100 ? 2 : 0)}x`;

type Goal = 'at least' | 'at most' | 'under';

/** Prints a figure beside its target. A miss is a finding, and does not fail the run. */
export function target(what: string, value: number, goal: Goal, limit: number, unit = 'x'): void {
  const isMet = { 'at least': value >= limit, 'at most': value <= limit, under: value < limit }[goal];
  const verdict = Number.isNaN(value) ? 'not measured' : isMet ? 'met' : 'MISSED';
  console.log(`${what}: ${Number(value.toFixed(2))}${unit} (${goal} ${limit}${unit}: ${verdict})`);
}
