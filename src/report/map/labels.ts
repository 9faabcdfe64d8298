// Chooses the numbers and names that a map shows, and where each one stands. No label covers another label or a city,
// and each takes the side of its city where it crosses the fewest legs. A label without a free side is left out, until
// a closer view has room for it. Numbers are placed before names, because a driver needs them more.
import { cityName } from '../../base/wording.js';
import { type Box, boxAround, crosses, type Polyline, type Point } from '../geometry.js';
import { shortened, textWidth } from '../text-width.js';
import { BoxGrid } from './box-grid.js';
import type { MapCity, MapShapes } from './route-map.js';

export const LABEL_SIZE = 12;
const MAX_NAME_WIDTH = 170;
/** With more cities than this in an area as large as the whole map at zoom 1, only the ends are named, or numbered. */
const MAX_NAMES = 160;
const MAX_NUMBERS = 800;
/** In a tour with more legs than this, a label avoids only the two legs of its own city. */
const MAX_LEGS_AVOIDED = 300;
/** Covering a city is as bad as crossing this many legs. Only the labels of the tour's ends may do it. */
const COVERED_CITY_PENALTY = 1000;
const DOT_RADIUS = 4;
export const BADGE_RADIUS = 8.5;
const DIGIT_WIDTH = 6.7;
/** A system without a font like Arial may use a wider one, such as DejaVu Sans. */
const FONT_ALLOWANCE = 1.1;

/** Where a label can stand, best first: its anchor, its baseline's offset from the city, and whether it is above or below. */
const SIDES = [
  { anchor: 'start', x: 8, y: 4, vertical: 0 },
  { anchor: 'end', x: -8, y: 4, vertical: 0 },
  { anchor: 'middle', x: 0, y: -9, vertical: -1 },
  { anchor: 'middle', x: 0, y: 17, vertical: 1 },
  { anchor: 'start', x: 5, y: -7, vertical: -1 },
  { anchor: 'start', x: 5, y: 15, vertical: 1 },
  { anchor: 'end', x: -5, y: -7, vertical: -1 },
  { anchor: 'end', x: -5, y: 15, vertical: 1 },
] as const;

/** Text beside a city: its stop number, its name or both. */
export interface Label {
  readonly number?: number;
  readonly name?: string;
  readonly anchor: 'start' | 'middle' | 'end';
  /** From the city to the anchor on the baseline, in pixels. */
  readonly offset: Point;
}

/** Both lists follow the order of the map's cities, and then that of the skipped ones. */
export interface Labelling {
  /** Whether the city is drawn as a badge with its stop number inside, and not as a dot. */
  readonly hasBadge: readonly boolean[];
  readonly labels: readonly (Label | undefined)[];
}

/** Labels for the map enlarged by `zoom`. They stay inside `extent`, which is given before that enlargement. */
export type Labeller = (zoom: number, extent: Box) => Labelling;

export function labellerOf(route: MapShapes, showsNumbers: boolean): Labeller {
  // The skipped cities come last, so their names take only the room that is left.
  const skipped = (route.skipped ?? []).map((city): MapCity => ({ ...city, role: 'stop' }));
  const map = { ...route, cities: [...route.cities, ...skipped] };
  const names: { name: string; width: number }[] = [];
  const nameOf = ({ label, role }: MapCity): (typeof names)[number] => {
    // Beside stop numbers, a name that is a bare number would read as one of them.
    const name = shortened(showsNumbers ? cityName(label) : label, LABEL_SIZE, MAX_NAME_WIDTH);
    // The names of the ends are bold.
    return { name, width: textWidth(name, LABEL_SIZE) * FONT_ALLOWANCE * (role === 'stop' ? 1 : 1.1) };
  };
  return (zoom, extent) => {
    const placement = new Placement(map, zoom, extent);
    for (const city of route.cities.keys()) placement.addDot(city);
    const numbered = showsNumbers ? citiesToLabel(route, zoom, MAX_NUMBERS) : [];
    for (const city of numbered) placement.tryBadge(city);
    for (const city of numbered) {
      if (!placement.hasBadge[city]) placement.tryLabel(city, { number: city + 1 }, numberWidth(city + 1));
    }
    const tryName = (city: number, isNumbered: boolean): void => {
      const number = isNumbered ? city + 1 : undefined;
      const { name, width } = (names[city] ??= nameOf(map.cities[city]));
      const extra = number === undefined ? 0 : numberWidth(number) + DIGIT_WIDTH / 2;
      placement.tryLabel(city, { number, name }, width + extra);
    };
    for (const city of citiesToLabel(route, zoom, MAX_NAMES)) tryName(city, showsNumbers && !placement.hasBadge[city]);
    const rest = isCrowded(map, zoom, MAX_NAMES) ? [] : [...map.cities.keys()].slice(route.cities.length);
    for (const city of rest) placement.addDot(city);
    for (const city of rest) tryName(city, false);
    return placement;
  };
}

function numberWidth(number: number): number {
  return DIGIT_WIDTH * String(number).length;
}

/** A badge is a circle for up to two digits, and wider for more. */
export function badgeHalfWidth(number: number): number {
  return Math.max(BADGE_RADIUS, numberWidth(number) / 2 + 1.5);
}

/** The ends of the tour or the cities in conflict, which choose first, and then the other cities unless the view is crowded. */
function citiesToLabel(map: MapShapes, zoom: number, maxCities: number): number[] {
  const roles = ['start', 'end', 'conflict', ...(isCrowded(map, zoom, maxCities) ? [] : ['stop'])];
  return roles.flatMap((role) => [...map.cities.keys()].filter((city) => map.cities[city].role === role));
}

function isCrowded({ cities }: MapShapes, zoom: number, maxCities: number): boolean {
  return cities.length > maxCities * zoom ** 2;
}

/** The badges and labels that have been placed so far, at one zoom. */
class Placement implements Labelling {
  readonly hasBadge: boolean[];
  readonly labels: (Label | undefined)[];
  private readonly points: Point[];
  private readonly allLines: Polyline[] | undefined;
  private readonly dotBoxes = new BoxGrid();
  private readonly badgeBoxes = new BoxGrid();
  private readonly labelBoxes = new BoxGrid();

  constructor(
    private readonly map: MapShapes,
    private readonly zoom: number,
    private readonly extent: Box,
  ) {
    this.hasBadge = map.cities.map(() => false);
    this.labels = map.cities.map(() => undefined);
    this.points = map.cities.map(({ at }) => [zoom * at[0], zoom * at[1]]);
    this.allLines = map.legs.length <= MAX_LEGS_AVOIDED ? map.legs.flat() : undefined;
  }

  /** From now on, nothing may cover this city. */
  addDot(city: number): void {
    this.dotBoxes.set(city, boxAround(this.points[city], DOT_RADIUS));
  }

  /** Gives the city a badge, unless that would cover another city. */
  tryBadge(city: number): void {
    const box = boxAround(this.points[city], badgeHalfWidth(city + 1), BADGE_RADIUS);
    if (this.dotBoxes.overlapsOther(city, box) || this.badgeBoxes.overlapsOther(city, box)) return;
    this.hasBadge[city] = true;
    this.badgeBoxes.set(city, box);
  }

  /** Puts this text on the city's best free side, in place of its label so far. Without a free side, nothing changes. */
  tryLabel(city: number, content: Pick<Label, 'number' | 'name'>, width: number): void {
    const [extraX, extraY] = this.hasBadge[city]
      ? [badgeHalfWidth(city + 1) - DOT_RADIUS, BADGE_RADIUS - DOT_RADIUS]
      : [0, 0];
    const candidates = SIDES.map(({ anchor, x, y, vertical }): Label => {
      return { ...content, anchor, offset: [x + Math.sign(x) * extraX, y + vertical * extraY] };
    });
    const boxes = candidates.map((label) => boxOf(label, this.points[city], width));
    const penalties = boxes.map((box) => this.penalty(city, box));
    const best = penalties.indexOf(Math.min(...penalties));
    if (penalties[best] === Infinity) return;
    this.labels[city] = candidates[best];
    this.labelBoxes.set(city, boxes[best]);
  }

  private penalty(city: number, box: Box): number {
    const { map, zoom, extent } = this;
    const onMap = { left: box.left / zoom, top: box.top / zoom, right: box.right / zoom, bottom: box.bottom / zoom };
    if (onMap.left < extent.left || onMap.right > extent.right) return Infinity;
    if (onMap.top < extent.top || onMap.bottom > extent.bottom) return Infinity;
    if (this.labelBoxes.overlapsOther(city, box) || this.badgeBoxes.overlapsOther(city, box)) return Infinity;
    if (this.dotBoxes.overlapsOther(city, box))
      return map.cities[city].role === 'stop' ? Infinity : COVERED_CITY_PENALTY;
    const lines = this.allLines ?? [map.legs.at(city - 1) ?? [], map.legs[city] ?? []].flat();
    return lines.filter((line) => line.some((point, i) => i > 0 && crosses(line[i - 1], point, onMap))).length;
  }
}

function boxOf({ anchor, offset, name }: Label, [x, y]: Point, width: number): Box {
  const left = x + offset[0] - width * { start: 0, middle: 0.5, end: 1 }[anchor];
  const baseline = y + offset[1];
  // Digits have no descenders, so a number alone fits where a name does not.
  if (name === undefined) return { left: left - 2, top: baseline - 10, right: left + width + 2, bottom: baseline + 1 };
  return { left: left - 2, top: baseline - 11, right: left + width + 2, bottom: baseline + 3 };
}
