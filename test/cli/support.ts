import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { COMMAND, scratchFolder, tourproof } from '../support/command.js';

/** The corners of a 30 x 40 rectangle, out of order. */
export const CORNERS = 'name,x,y\nDepot,0,0\nSchool,30,40\nMill,30,0\nHarbour,0,40\n';

/** City 4 has no roads. */
export const ISLAND = '0,1,2,Inf\n1,0,3,Inf\n2,3,0,Inf\nInf,Inf,Inf,0\n';

/** A scratch folder with these files, and ways to run the command there. Words are split at spaces. */
export function workspace(files: Record<string, string> = {}) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const wordsOf = (line: string | string[]) => (Array.isArray(line) ? line : line.split(' '));
  return {
    cwd,
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
    run: (line: string | string[], options: { input?: string; env?: NodeJS.ProcessEnv } = {}) =>
      tourproof(wordsOf(line), { cwd, ...options }),
    start: (line: string) => {
      const child = spawn(process.execPath, [COMMAND, ...wordsOf(line)], { cwd });
      onTestFinished(() => void child.kill('SIGKILL'));
      const text = { stdout: '', stderr: '' };
      child.stdout.on('data', (chunk) => (text.stdout += chunk));
      child.stderr.on('data', (chunk) => (text.stderr += chunk));
      return { child, ended: once(child, 'close').then(([status]) => ({ status, ...text })) };
    },
  };
}

export const jsonLines = (stdout: string) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
