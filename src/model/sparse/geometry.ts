// Every metric on coordinates as a rising function of a distance in space. That is what lets a box of points bound the
// costs of all edges into it. Places on a globe become points on the unit sphere.
import { EARTH_RADIUS_KM, TSPLIB_PI, TSPLIB_RADIUS_KM } from '../metrics.js';
import type { CoordinateCosts } from '../problem.js';

export interface Geometry {
  /** `arc` is the angle between two points of the unit sphere. */
  readonly norm: 'straight' | 'sumOfAxes' | 'largestAxis' | 'arc';
  /** A straight distance is the root of the sum of squares divided by this. */
  readonly divisor: number;
  /** The cost is the distance rounded up, or else `stretch * distance + offset`, rounded down if `isWhole`. */
  readonly roundsUp: boolean;
  readonly stretch: number;
  readonly offset: number;
  readonly isWhole: boolean;
  /**
   * A metric on the globe is computed by another formula, with other rounding errors. Taking these off a chord and off
   * its square covers them about ten times over, so that the angle is never too large.
   */
  readonly chordSlack: number;
  readonly squareSlack: number;
}

const SLACK = 1e-14;
/** Far more than the rounding error of an angle. */
const MIN_DEGREES = 1e-9;
const PLAIN = { divisor: 1, roundsUp: false, stretch: 1, offset: 0, isWhole: false, chordSlack: 0, squareSlack: 0 };
const ROUNDED = { ...PLAIN, offset: 0.5, isWhole: true };

export function geometryOf({ metric, coordinates }: CoordinateCosts): Geometry {
  switch (metric) {
    case 'euclidean':
      return { ...PLAIN, norm: 'straight' };
    case 'rounded':
    case 'EUC_2D':
    case 'EUC_3D':
      return { ...ROUNDED, norm: 'straight' };
    case 'CEIL_2D':
    case 'ATT':
      return { ...PLAIN, norm: 'straight', roundsUp: true, isWhole: true, divisor: metric === 'ATT' ? 10 : 1 };
    case 'manhattan':
      return { ...PLAIN, norm: 'sumOfAxes' };
    case 'MAN_2D':
    case 'MAN_3D':
      return { ...ROUNDED, norm: 'sumOfAxes' };
    case 'chebyshev':
      return { ...PLAIN, norm: 'largestAxis' };
    case 'MAX_2D':
    case 'MAX_3D':
      return { ...ROUNDED, norm: 'largestAxis' };
  }
  // The errors grow with the angles, which a file may give as many full turns.
  const slack = SLACK * coordinates.reduce((most, degrees) => Math.max(most, Math.abs(degrees) / 90), 1);
  const arc = { ...PLAIN, norm: 'arc', chordSlack: slack } as const;
  if (metric === 'haversine') return { ...arc, stretch: EARTH_RADIUS_KM };
  if (metric === 'GEOM') return { ...arc, stretch: 1000 * TSPLIB_RADIUS_KM, offset: 1, isWhole: true };
  return { ...arc, stretch: TSPLIB_RADIUS_KM, offset: 1, isWhole: true, squareSlack: slack };
}

/** Writes x, y and z for each city into `points`. */
export function placeInSpace({ metric, dimensions, coordinates }: CoordinateCosts, points: Float64Array): void {
  const isOnGlobe = metric === 'haversine' || metric === 'GEO' || metric === 'GEOM';
  const radiansOf = metric === 'GEO' ? radiansOfMinutes : (degrees: number): number => (degrees * Math.PI) / 180;
  for (let from = 0, to = 0; from < coordinates.length; from += dimensions, to += 3) {
    if (isOnGlobe) {
      const latitude = radiansOf(coordinates[from]);
      const longitude = radiansOf(coordinates[from + 1]);
      points[to] = Math.cos(latitude) * Math.cos(longitude);
      points[to + 1] = Math.cos(latitude) * Math.sin(longitude);
      points[to + 2] = Math.sin(latitude);
    } else for (let axis = 0; axis < dimensions; axis++) points[to + axis] = coordinates[from + axis];
  }
}

function radiansOfMinutes(value: number): number {
  const degrees = Math.trunc(value);
  return (TSPLIB_PI * (degrees + (5 * (value - degrees)) / 3)) / 180;
}

/** No two points that are at least this far apart along each axis have a lower cost, in the user's units. */
export function leastCostAcross(geometry: Geometry, x: number, y: number, z: number): number {
  const { norm, divisor, roundsUp, stretch, offset, isWhole, chordSlack, squareSlack } = geometry;
  const square = x * x + y * y + z * z;
  let distance: number;
  if (norm === 'straight') distance = Math.sqrt(square / divisor);
  else if (norm === 'sumOfAxes') distance = x + y + z;
  else if (norm === 'largestAxis') distance = Math.max(x, y, z);
  else {
    const chord = Math.max(0, Math.sqrt(Math.max(0, square - squareSlack)) - chordSlack);
    distance = 2 * Math.asin(Math.min(1, chord / 2));
  }
  if (roundsUp) return Math.ceil(distance);
  return isWhole ? Math.floor(distance * stretch + offset) : distance * stretch;
}

/** At least the cost of any leg, in the user's units. */
export function largestCost(costs: CoordinateCosts): number {
  const geometry = geometryOf(costs);
  const [x, y, z = 0] = rangesOf(costs).map(({ low, high }) => high - low);
  if (geometry.norm !== 'arc') return leastCostAcross(geometry, x, y, z);
  // No arc is longer than the way along a meridian and then a parallel. Small costs get a finer scale from that.
  const degrees = geometry.isWhole ? 180 : Math.min(180, x + y + MIN_DEGREES);
  return 1.001 * ((degrees * Math.PI) / 180) * geometry.stretch + geometry.offset;
}

/** For each axis, the least and the greatest coordinate, and a city that has each. */
export function rangesOf({
  dimensions,
  coordinates,
}: Omit<CoordinateCosts, 'metric'>): { low: number; high: number; cities: number[] }[] {
  return Array.from({ length: dimensions }, (_, axis) => {
    let [lowest, highest] = [axis, axis];
    for (let at = axis; at < coordinates.length; at += dimensions) {
      if (coordinates[at] < coordinates[lowest]) lowest = at;
      if (coordinates[at] > coordinates[highest]) highest = at;
    }
    const cities = [lowest, highest].map((at) => (at - axis) / dimensions);
    return { low: coordinates[lowest], high: coordinates[highest], cities };
  });
}
