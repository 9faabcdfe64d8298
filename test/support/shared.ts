// Public instances are not part of the project. Tests that read them are skipped where their folder is absent.
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';

const FOLDER = process.env.TOURPROOF_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));

export const publicFile = (path: string) => `${FOLDER}/${path}`;

export function describeWithPublicData(name: string, tests: () => void) {
  if (existsSync(FOLDER)) describe(name, tests);
  else describe.skip(`${name} (skipped: set TOURPROOF_DATA to the folder of public instances)`, tests);
}
