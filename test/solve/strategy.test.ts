import { expect, it } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { solve } from '../../src/index.js';
import { symmetricMatrix } from '../support/instances.js';

it.each([1, 2, 3])('auto gives enumeration only one step on two remote towns (seed %i)', async (seed) => {
  const random = seededRandom(seed);
  const points = Array.from({ length: 32 }, (_, i) => [1000 * random() + (i % 2) * 1e7, 1000 * random()]);
  const matrix = points.map(([a, b]) => points.map(([x, y]) => Math.round(Math.hypot(a - x, b - y))));
  const auto = await solve({ matrix }, { threads: 1, stats: true });
  const cut = await solve({ matrix }, { threads: 1, stats: true, method: 'cut' });
  expect(auto).toMatchObject({ status: 'optimal', method: 'cut', length: cut.length });
  expect(auto.stats?.steps).toBeLessThanOrEqual(Number(cut.stats?.steps) + 2);
});

it('auto soon leaves enumeration where most roads are missing', async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const random = seededRandom(seed);
    const matrix = symmetricMatrix(29, () => (random() < 0.12 ? 1 + Math.floor(100 * random()) : 10_000));
    const auto = await solve({ matrix }, { threads: 1, stats: true });
    const cut = await solve({ matrix }, { threads: 1, stats: true, method: 'cut' });
    expect(auto).toMatchObject({ status: 'optimal', length: cut.length });
    expect(auto.stats?.steps).toBeLessThanOrEqual(3 * Number(cut.stats?.steps) + 10);
  }
});
