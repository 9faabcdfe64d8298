// Node counts on one thread. They are the same on every machine, so a change in them is a change in the search.
import type { Method } from '../../src/index.js';
import type { Case } from '../support/case.js';
import { generated } from '../support/cases.js';
import { row } from '../support/print.js';
import { sum, type Suite } from '../support/race.js';

async function count(method: Method, cases: Promise<Case>[]): Promise<void> {
  const counts: number[] = [];
  row('', 'length', 'nodes');
  for (const subject of await Promise.all(cases)) {
    const options = { method, threads: 1 };
    const [first, second] = [await subject.solve(options), await subject.solve(options)];
    if (first.capped || first.nodes !== second.nodes) throw new Error(`${subject.name}: the count does not repeat`);
    row(subject.name, Number(first.length), first.nodes);
    counts.push(first.nodes);
  }
  row('signature', '', sum(counts));
}

export const signature: Suite = {
  enumerate: () =>
    count('enumerate', [...generated('uniform', [50], 3), ...generated('clustered', [40]), ...generated('hard', [35])]),
  cut: () =>
    count('cut', [...generated('uniform', [150], 3), ...generated('clustered', [100]), ...generated('hard', [46])]),
};
