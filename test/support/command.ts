// Runs the built command as a user would.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const COMMAND = fileURLToPath(new URL('../../dist/tourproof.cjs', import.meta.url));

export function tourproof(words: string[], options: { input?: string; cwd?: string; env?: NodeJS.ProcessEnv } = {}) {
  return spawnSync(process.execPath, [COMMAND, ...words], { encoding: 'utf8', timeout: 100_000, ...options });
}

/** A new folder that is removed when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tourproof-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
