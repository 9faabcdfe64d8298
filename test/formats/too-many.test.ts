// A file of more than a million points is refused by counting, before any of them is read.
import { expect, it } from 'vitest';
import { sheetTable } from '../../src/formats/xlsx/sheet.js';
import { countMatches, openingTag } from '../../src/formats/count.js';
import { parseProblem } from '../../src/index.js';

const COUNT = 1_001_000;
const bytesOf = (start: string, item: string): Buffer =>
  Buffer.concat([Buffer.from(start), Buffer.alloc(COUNT * item.length, item)]);

// None of these could be parsed to its end, so any other way of reading them gives another error.
it.each([
  ['GPX waypoints', '<gpx>', '<wpt lat="1" lon="2">'],
  ['a GPX track', '<gpx>', '<trkpt lat="1" lon="2">'],
  ['KML', '<kml>', '<Placemark><kml:Point>'],
  ['GeoJSON', '{', '"type": "Point",'],
  ['a drill file', 'M48\nG91\n', 'X1Y1\n'],
])('%s', (_, start, item) =>
  expect(parseProblem(bytesOf(start, item))).rejects.toThrow(/the list: too large.*limit of 1000000/),
);

it('strokes, which count twice', () =>
  expect(parseProblem(`x1,y1,x2,y2\n${'1,2,3,4\n'.repeat(501_000)}`)).rejects.toThrow(/the list: too large/));

it('a sheet', () => {
  const xml = bytesOf('<worksheet><sheetData>', '<row><c><v>1</v></c></row>');
  const sheet = { name: 'a', hidden: false, part: '' };
  const table = sheetTable(xml, sheet, { sheets: [sheet], strings: [], formats: [], needsComputing: false });
  expect(() => table.checkLength?.()).toThrow(/limit of 1000000/);
});

it('points in a comment do not count', () => {
  expect(countMatches(bytesOf('<wpt ><!--', '<wpt lat="1" lon="2">'), [openingTag('wpt')])).toEqual([1]);
});
