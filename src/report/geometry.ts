export type Point = readonly [x: number, y: number];
export type Polyline = readonly Point[];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export function boundsOf(points: readonly Point[]): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  return { left, top, right, bottom };
}

export function boxAround([x, y]: Point, halfWidth: number, halfHeight = halfWidth): Box {
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

export function contains({ left, top, right, bottom }: Box, [x, y]: Point): boolean {
  return x >= left && x <= right && y >= top && y <= bottom;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

export function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** Whether the segment passes through the box: their bounds overlap, and the box has corners on both sides of it. */
export function crosses([x1, y1]: Point, [x2, y2]: Point, { left, top, right, bottom }: Box): boolean {
  if (Math.max(x1, x2) < left || Math.min(x1, x2) > right) return false;
  if (Math.max(y1, y2) < top || Math.min(y1, y2) > bottom) return false;
  const [dx, dy] = [x2 - x1, y2 - y1];
  const offset = dx * ((top + bottom) / 2 - y1) - dy * ((left + right) / 2 - x1);
  return 2 * Math.abs(offset) < Math.abs(dx) * (bottom - top) + Math.abs(dy) * (right - left);
}

export function rounded(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return Math.round(value * scale) / scale;
}

/** The `d` attribute of an SVG path. */
export function pathData(lines: readonly Polyline[], decimals: number): string {
  const pair = ([x, y]: Point): string => `${rounded(x, decimals)},${rounded(y, decimals)}`;
  return lines.map((line) => `M${line.map(pair).join(' ')}`).join('');
}
