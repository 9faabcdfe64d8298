// A map as SVG. The .svg file, the printed page and the page's script all draw with these functions.
//
// A map has two layers. The ground (land and the route's line) grows with the zoom. The marks (arrows, dots, badges and
// labels) keep their size, so they are drawn anew for each view.
import { type Box, boxAround, contains, distance, type Polyline, pathData, type Point, rounded } from '../geometry.js';
import { centredText, circle, element, group, movedTo, rectangle } from '../svg.js';
import { escapeXml } from '../text.js';
import { COLOURS, MAP_FONT } from '../theme.js';
import { WIDTH } from './frame.js';
import { BADGE_RADIUS, badgeHalfWidth, type Label, LABEL_SIZE, labellerOf, type Labelling } from './labels.js';
import type { MapCity, MapShapes, RouteMap } from './route-map.js';

/** A leg that is shorter than this on the screen gets no arrow, unless it is the longest on the map. */
const MIN_LENGTH_FOR_ARROW = 30;
const ARROWHEAD = 'M5,0-4,4.2-2,0-4,-4.2Z';
const MAX_DOT_RADIUS = 3.8;
/** A city that lies this far outside the view can still have a label that reaches into it. */
const LABEL_REACH = 210;
/** With more cities than this, the dots of a map that moves are one path, which a browser draws far sooner. */
const MAX_SEPARATE_DOTS = 500;
export const ROLE_COLOURS = {
  start: COLOURS.accent,
  end: COLOURS.proved,
  conflict: COLOURS.conflict,
  stop: COLOURS.ink,
} as const;

/** How a skipped city is drawn. */
const HOLLOW = { fill: COLOURS.paper, stroke: COLOURS.muted, 'stroke-width': 1.2 } as const;

/** A window on a map. The map's point `p` appears at `zoom * p + shift`. */
export interface View {
  readonly zoom: number;
  readonly shift: Point;
  readonly width: number;
  readonly height: number;
}

export function inView({ zoom, shift }: View, [x, y]: Point): Point {
  return [zoom * x + shift[0], zoom * y + shift[1]];
}

/** The view's own box, enlarged by a margin on every side. */
export function viewBox({ width, height }: View, margin: number): Box {
  return { left: -margin, top: -margin, right: width + margin, bottom: height + margin };
}

/** The whole map at its own size. The route's coordinates get this many decimals. */
export function mapMarkup(map: RouteMap, options: { showsNumbers: boolean; decimals: number }): string {
  const view: View = { zoom: 1, shift: [0, 0], width: WIDTH, height: map.height };
  const labelling = labellerOf(map, options.showsNumbers)(1, viewBox(view, 0));
  return `${groundMarkup(map, options.decimals)}\n${marksMarkup(map, labelling, view, true)}`;
}

export function groundMarkup(map: RouteMap, decimals: number): string {
  const route = element('path', {
    class: 'route',
    fill: 'none',
    stroke: COLOURS.tour,
    'stroke-width': rounded(0.4 + dotRadius(map, 1) / 2, 1),
    'stroke-linecap': 'round',
    d: pathData(map.legs.flat(), decimals),
  });
  return group({ class: 'ground', 'stroke-linejoin': 'round' }, [map.backdrop, route]);
}

/** The marks that lie in the view. With `hasTitles`, each dot has its city's name and times as a tooltip. */
export function marksMarkup(map: MapShapes, { hasBadge, labels }: Labelling, view: View, hasTitles: boolean): string {
  const radius = dotRadius(map, view.zoom);
  const reach = viewBox(view, LABEL_REACH);
  const [dots, joinedDots, badges, texts]: string[][] = [[], [], [], []];
  const joinsDots = !hasTitles && map.cities.length > MAX_SEPARATE_DOTS;
  map.cities.forEach((city, index) => {
    const at = inView(view, city.at);
    if (!contains(reach, at)) return;
    if (joinsDots && city.role === 'stop') joinedDots.push(`M${rounded(at[0], 1)},${rounded(at[1], 1)}h0`);
    else dots.push(dotMarkup(at, city, radius, hasTitles));
    if (hasBadge[index]) badges.push(badgeMarkup(at, city, index + 1));
    if (labels[index]) texts.push(labelMarkup(at, labelStyleOf(city), labels[index]));
  });
  const pen = { stroke: COLOURS.ink, 'stroke-width': rounded((5 / 3) * radius, 1), 'stroke-linecap': 'round' };
  if (joinedDots.length > 0) dots.push(element('path', { ...pen, d: joinedDots.join('') }));
  map.skipped?.forEach((city, index) => {
    const [at, label] = [inView(view, city.at), labels[map.cities.length + index]];
    if (label && contains(reach, at)) texts.push(labelMarkup(at, { fill: COLOURS.muted }, label));
  });
  const halo = { stroke: COLOURS.paper, 'stroke-opacity': 0.85, 'stroke-width': 3, 'stroke-linejoin': 'round' };
  return group({ 'font-family': MAP_FONT, 'font-size': LABEL_SIZE, fill: COLOURS.ink }, [
    ...skippedMarkup(map, view, hasTitles),
    group({ class: 'arrows', fill: COLOURS.tour }, arrowsMarkup(map, view)),
    // The start is drawn last, so that it lies on top.
    group({ class: 'dots', stroke: COLOURS.paper, 'stroke-width': rounded(radius / 3, 1) }, dots.reverse()),
    group({ class: 'badges', 'font-size': 10.5, 'font-weight': 'bold', 'text-anchor': 'middle' }, badges),
    group({ class: 'labels', ...halo, 'paint-order': 'stroke' }, texts),
  ]);
}

function skippedMarkup(map: MapShapes, view: View, hasTitles: boolean): string[] {
  const rings = (map.skipped ?? []).flatMap(({ label, at }) => {
    const title = hasTitles ? element('title', {}, escapeXml(`${label}. Skipped`)) : '';
    return contains(viewBox(view, 10), inView(view, at))
      ? circle(inView(view, at), dotRadius(map, view.zoom), {}, title)
      : [];
  });
  return rings.length > 0 ? [group({ class: 'skipped', ...HOLLOW }, rings)] : [];
}

/** Dots are smaller where there are many, so that the route shows between them. */
function dotRadius({ cities }: MapShapes, zoom: number): number {
  return rounded(Math.max(1.3, Math.min(MAX_DOT_RADIUS, 50 * Math.sqrt(zoom / cities.length))), 1);
}

function arrowsMarkup({ legs }: MapShapes, view: View): string[] {
  const middles = legs.flat().flatMap((line) => (line.length > 1 ? middleOf(line) : []));
  const longest = middles.reduce((max, { length }) => Math.max(max, length * view.zoom), 1);
  return middles.flatMap(({ point, degrees, length }) => {
    const at = inView(view, point);
    if (length * view.zoom < Math.min(MIN_LENGTH_FOR_ARROW, longest) || !contains(viewBox(view, 10), at)) return [];
    return element('path', { transform: movedTo(at, degrees), d: ARROWHEAD });
  });
}

/** The point halfway along a line, the line's direction there, and its whole length. */
function middleOf(line: Polyline): { point: Point; degrees: number; length: number } {
  const lengths = line.slice(1).map((point, index) => distance(line[index], point));
  const length = lengths.reduce((sum, part) => sum + part);
  let [index, remaining] = [0, length / 2];
  while (index < lengths.length - 1 && remaining > lengths[index]) remaining -= lengths[index++];
  const [[x1, y1], [x2, y2]] = [line[index], line[index + 1]];
  const share = remaining / (lengths[index] || 1);
  const degrees = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  return { point: [x1 + share * (x2 - x1), y1 + share * (y2 - y1)], degrees, length };
}

function dotMarkup(at: Point, { label, role, times }: MapCity, radius: number, hasTitle: boolean): string {
  const title = hasTitle ? element('title', {}, escapeXml(times ? `${label}. ${times}` : label)) : '';
  return role === 'stop' ? circle(at, radius, {}, title) : circle(at, 6, { fill: ROLE_COLOURS[role] }, title);
}

/** Ordinary stops are dark on white, which saves ink and stays legible on paper. */
function badgeMarkup(at: Point, { role }: MapCity, number: number): string {
  const [fill, stroke, ink] =
    role === 'stop' ? [COLOURS.paper, COLOURS.tour, COLOURS.ink] : [ROLE_COLOURS[role], COLOURS.paper, COLOURS.paper];
  const box = boxAround(at, badgeHalfWidth(number), BADGE_RADIUS);
  const shape = rectangle(box, { rx: BADGE_RADIUS, fill, stroke, 'stroke-width': 1.3 });
  return shape + centredText(at, String(number), { fill: ink, dy: '.35em' });
}

type TextStyle = Readonly<Record<string, string>>;

function labelStyleOf({ role }: MapCity): TextStyle {
  return role === 'stop' ? {} : { 'font-weight': 'bold', fill: ROLE_COLOURS[role] };
}

function labelMarkup([x, y]: Point, style: TextStyle, { number, name, anchor, offset }: Label): string {
  const bold = number === undefined ? '' : element('tspan', { 'font-weight': 'bold' }, String(number));
  const content = [bold, escapeXml(name ?? '')].filter(Boolean).join(' ');
  return element('text', { x: x + offset[0], y: y + offset[1], 'text-anchor': anchor, ...style }, content);
}
