// A log axis with room for time-outs. They have no value, so they are drawn in a band beyond the last value.

/** The band's width, as a share of the rest of the axis. */
const BAND_SHARE = 0.08;
/** Room beyond the extreme values, as a factor. */
const MARGIN = 1.3;

export interface LogAxis {
  readonly domain: [number, number];
  /** Powers of ten. There are at least two. */
  readonly ticks: number[];
  readonly hasBand: boolean;
  /** The band's near edge and its middle. It reaches to the end of the domain. */
  readonly edge: number;
  readonly middle: number;
}

/** `limit` is the value at which runs time out, if there is one on this axis. */
export function logAxis(values: readonly number[], hasBand: boolean, limit: number | null): LogAxis {
  const most = values.length > 0 ? Math.max(...values) : (limit ?? 1);
  const edge = hasBand && limit !== null ? Math.max(limit, most) : MARGIN * most;
  const power = (exponent: number): number => Number(`1e${exponent}`);
  const highest = Math.floor(Math.log10(edge));
  const start = Math.min(Math.min(...values) / MARGIN, power(highest - 1));
  const lowest = Math.ceil(Math.log10(start));
  const ticks = Array.from({ length: highest - lowest + 1 }, (_, i) => power(lowest + i));
  const band = hasBand ? (edge / start) ** BAND_SHARE : 1;
  return { domain: [start, edge * band], ticks, hasBand, edge, middle: edge * Math.sqrt(band) };
}
