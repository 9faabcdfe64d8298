// The writers as the built command loads them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { scratchFolder, tourproof } from '../support/command.js';

const cwd = fileURLToPath(new URL('samples', import.meta.url));
const sample = JSON.parse(readFileSync(join(cwd, 'result-v1.json'), 'utf8'));

describe('solve --output', () => {
  it('writes every kind of file, and a result with all that version 1 holds', () => {
    const folder = scratchFolder();
    const names = ['a.csv', 'a.geojson', 'a.gpx', 'a.html', 'a.json', 'a.svg', 'a.tour'];
    const outputs = names.flatMap((name) => ['--output', join(folder, name)]);
    expect(tourproof(['solve', 'five.tsp', '--threads', '1', ...outputs], { cwd }).status).toBe(0);
    expect(readdirSync(folder)).toEqual(names);
    for (const name of names) expect(readFileSync(join(folder, name), 'utf8')).toContain(sample.length);
    const effort = { method: expect.any(String), nodes: expect.any(Number), seconds: expect.any(Number) };
    const result = JSON.parse(readFileSync(join(folder, 'a.json'), 'utf8'));
    expect(result).toMatchObject({ ...sample, ...effort, workers: expect.any(Array) });
  });

  it('still reads a result of version 1', () => {
    const { stdout } = tourproof(['check', 'five.tsp', '--tour', 'result-v1.json', '--json'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({ valid: true, length: sample.length });
  });
});
