import { describe, expect, it } from 'vitest';
import { decode, encode } from '../../src/checkpoint/encoding.js';

describe('the encoding of plain data', () => {
  it('gives back nested objects, typed arrays and numbers that JSON lacks', () => {
    const task = {
      bound: -Infinity,
      cuts: [{ sets: [Uint16Array.of(1, 2, 60_000), new Uint16Array(0)], kind: 'comb\n' }],
      duals: Float64Array.of(9, 0.1, -0, NaN, Infinity).subarray(1),
      others: [Infinity, NaN, undefined, null, true, 2n ** 70n, 2 ** 53 - 1, 1e-300, Int8Array.of(-1)],
    };
    expect(decode(encode(task))).toStrictEqual(task);
    expect(encode(task)).not.toContain('\n');
  });

  it('is the documented one', () => {
    expect(encode({ bound: -Infinity, set: Uint16Array.of(1, 256), absent: undefined, prefix: [3] })).toBe(
      '{"bound":{"$":["number","-Infinity"]},"set":{"$":["Uint16Array","AQAAAQ=="]},"prefix":[3]}',
    );
  });

  it.each([new Map(), new Set(), new Date(0), () => 1, { $: 1 }])(
    'refuses what would come back changed: %o',
    (value) => {
      expect(() => encode({ value })).toThrow('not plain data');
    },
  );

  it('makes no type that it does not know', () => {
    expect(() => decode('{"$":["constructor",""]}')).toThrow('unknown type');
  });
});
