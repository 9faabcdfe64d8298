// Places on the globe as a flat map, with each leg a great circle.
//
// A region gets an azimuthal equal-area projection about its own centre, for which the date line and the poles are
// places like any other. A world-wide tour gets Equal Earth, cut along a meridian that few of its legs cross.
import { geoAzimuthalEqualArea, geoCentroid, geoDistance, geoEqualEarth, geoPath } from 'd3-geo';
import type { GeoPermissibleObjects, GeoProjection } from 'd3-geo';
import { frameAround } from './frame.js';
import { distance, type Polyline, type Point, rounded } from '../geometry.js';

/** A region reaches this far from its centre, in radians. */
const REGION_RADIUS = Math.PI / 3;
/** Scales are in pixels per radius of the Earth. The route is projected once at this scale, to measure it. */
const TRIAL_SCALE = 1000;
const SCALE_OF_ONE_PLACE = 3000;
/** How many of the widest gaps between longitudes are tried as the edge of a world map. */
const GAPS_TRIED = 8;
/** A leg shorter than this many pixels is drawn straight. Most legs of a large tour are. */
const MAX_STRAIGHT = 4;

export interface Globe {
  readonly projection: GeoProjection;
  readonly height: number;
  readonly points: Point[];
  /** A leg that leaves the map at one side and returns at the other has two lines. */
  readonly legs: Polyline[][];
}

/** The places that a leg touches, in order. */
export type Walk = readonly number[];

/** Places are longitude, latitude. */
export function globeOf(places: readonly Point[], legs: readonly Walk[]): Globe {
  const projection = projectionFor(places, legs).translate([0, 0]).scale(TRIAL_SCALE).precision(0.1);
  const project = (): Pick<Globe, 'points' | 'legs'> => {
    const points = places.map((place): Point => projection([place[0], place[1]]) ?? [0, 0]);
    const arcOf = (leg: Walk): Polyline[] =>
      leg.length === 2 && distance(points[leg[0]], points[leg[1]]) < MAX_STRAIGHT
        ? [[points[leg[0]], points[leg[1]]]]
        : linesOf(projection, { type: 'LineString', coordinates: leg.map((city) => [...places[city]]) });
    return { points, legs: legs.map(arcOf) };
  };
  const trial = project();
  const extent = [...trial.points, ...trial.legs.flat(2)];
  // Without rounding, floating-point noise would part two equal places, and the map would zoom in on that gap.
  const coarse = extent.map(([x, y]): Point => [rounded(x, 6), rounded(y, 6)]);
  const { height, scale, shift } = frameAround(coarse, SCALE_OF_ONE_PLACE / TRIAL_SCALE);
  projection.scale(TRIAL_SCALE * scale).translate([...shift]);
  return { projection, height, ...project() };
}

/** The lines, or the rings, of a shape as projected. */
export function linesOf(projection: GeoProjection, shape: GeoPermissibleObjects): Polyline[] {
  const lines: Point[][] = [];
  const nothing = (): void => {};
  geoPath(projection, {
    moveTo: (x, y) => lines.push([[x, y]]),
    lineTo: (x, y) => lines[lines.length - 1].push([x, y]),
    beginPath: nothing,
    closePath: nothing,
    arc: nothing,
  })(shape);
  return lines;
}

function projectionFor(places: readonly Point[], legs: readonly Walk[]): GeoProjection {
  const coordinates = places.map((place): [number, number] => [...place]);
  const centre = geoCentroid({ type: 'MultiPoint', coordinates });
  if (coordinates.every((place) => geoDistance(place, centre) <= REGION_RADIUS)) {
    return geoAzimuthalEqualArea().rotate([-centre[0], -centre[1]]).clipAngle(150);
  }
  const longitudes = places.map(([longitude]) => longitude);
  return geoEqualEarth().rotate([180 - seamFor(longitudes, legs), 0]);
}

/** The longitude at which to cut a world map: the date line, unless the middle of a wide gap between the places cuts fewer legs. */
function seamFor(longitudes: readonly number[], legs: readonly Walk[]): number {
  const eastOf = (origin: number, longitude: number): number => (((longitude - origin) % 360) + 360) % 360;
  const sorted = longitudes.map((longitude) => eastOf(0, longitude)).sort((a, b) => a - b);
  const gaps = sorted.map((west, rank) => ({ west, width: (sorted[rank + 1] ?? sorted[0] + 360) - west }));
  const widest = gaps.sort((a, b) => b.width - a.width).slice(0, GAPS_TRIED);
  const seams = [180, ...widest.map(({ west, width }) => west + width / 2)];
  const cuts = seams.map((seam) => {
    const east = longitudes.map((longitude) => eastOf(seam, longitude));
    return legs.filter((walk) => walk.some((to, i) => i > 0 && Math.abs(east[walk[i - 1]] - east[to]) > 180)).length;
  });
  return seams[cuts.indexOf(Math.min(...cuts))];
}
