// The picture, the page and the GPX file, as a real browser reads them.
import { expect, it } from 'vitest';
import { describeInBrowser } from '../support/browser.js';
import { boxesOf, dotCount, dotsOf, routeBox } from './page.js';
import { fileOf, HOSTILE_NAMES, NO_TOUR, onEarth, onPlane, randomPoints, runOf, textOf } from './runs.js';

const square = onPlane(
  [
    [0, 0],
    [40, 0],
    [40, 30],
    [0, 30],
  ],
  { labels: ['Depot', 'Mill', 'Farm', 'Quay'], unit: 'km' },
);
/** Each stop has its successor close by, in turn above, to the right and below. */
const zigzag = Array.from({ length: 40 }, (_, i): [number, number] => [i >> 1, [0, 1, 1, 0][i % 4]]);
const hostile = onEarth(
  HOSTILE_NAMES.map((_, i) => [8 + i / 100, 47 + (i % 2) / 100]),
  {
    labels: HOSTILE_NAMES,
    name: HOSTILE_NAMES[0],
    unit: HOSTILE_NAMES[1],
    otherColumns: [{ header: `phone ${HOSTILE_NAMES[1]}`, cells: HOSTILE_NAMES }],
  },
);

const report = (seconds: number, length: number, lowerBound: number | null) => ({
  seconds,
  length,
  lowerBound,
  nodes: 1,
  busyThreads: 1,
});

describeInBrowser('in a browser', (open) => {
  it('the page names the stop under the mouse', async () => {
    const { page, faults } = await open(await fileOf(runOf(square), '.html'));
    await page.mouse.move(...(await dotsOf(page))[2]);
    expect(await page.innerText('#tooltip')).toBe('3. Farm\nLeg 30, total 70 km');
    await page.mouse.move(1, 1);
    expect(await page.isVisible('#tooltip')).toBe(false);
    await page.hover('#stops tbody tr:last-child');
    expect(await page.innerText('#tooltip')).toBe('Return to Depot\nLeg 30, total 140 km');
    expect(faults).toEqual([]);
  });

  it('a click holds a stop, on the map or in the table, while the mouse moves on', async () => {
    const { page } = await open(await fileOf(runOf(square), '.html'));
    const dots = await dotsOf(page);
    await page.mouse.click(...dots[2]);
    await page.mouse.move(...dots[1]);
    await page.hover('#stops tbody tr:last-child');
    expect(await page.locator('[aria-current] td').allTextContents()).toEqual(['3', 'Farm', '30', '70']);
    await page.click('#stops tbody tr:last-child');
    await page.mouse.move(...dots[1]);
    expect(await page.innerText('#caption')).toBe('Return to Depot\nLeg 30, total 140 km');
    await page.keyboard.press('Escape');
    expect(await page.locator('[aria-current]').count()).toBe(0);
  });

  it('the tooltip never covers the next stop', async () => {
    const { page } = await open(await fileOf(runOf(onPlane(zigzag)), '.html'));
    const dots = await dotsOf(page);
    for (const [index, [x, y]] of dots.slice(1).entries()) {
      await page.mouse.move(...dots[index]);
      const [{ left, top, right, bottom, width }] = await boxesOf(page, '#tooltip');
      expect(width).toBeGreaterThan(50);
      expect(x < left - 8 || x > right + 8 || y < top - 8 || y > bottom + 8).toBe(true);
    }
  });

  it('a name that is a number cannot be taken for a stop number', async () => {
    const { page } = await open(await fileOf(runOf({ ...square, labels: ['7', '3', '2', 'Quay'] }), '.html'));
    await page.keyboard.type('nn');
    expect(await page.textContent('#caption b')).toBe('2. city 3');
    expect(await page.locator('#view .labels text').allTextContents()).toEqual(['city 7', 'city 3', 'city 2', 'Quay']);
  });

  it('without scripts the page shows the numbered map and the table, and no buttons', async () => {
    const { page } = await open(await fileOf(runOf(square), '.html'), { javaScriptEnabled: false });
    expect(await page.locator('.badges text:visible').allTextContents()).toEqual(['1', '2', '3', '4']);
    expect(await page.locator('tbody tr:visible').count()).toBe(5);
    expect(await page.locator('button:visible').count()).toBe(0);
  });

  it('the page names no method where no search ran', async () => {
    const { page } = await open(await fileOf(runOf(square, { status: 'stopped', nodes: 0 }), '.html'));
    expect(await page.innerText('#progress p')).toBe('No search ran: 250 ms');
  });

  it('the page zooms about the mouse, pans by dragging, and fits again', async () => {
    const { page, faults } = await open(await fileOf(runOf(square), '.html'));
    const [whole, [[x, y]]] = [await routeBox(page), await dotsOf(page)];
    await page.mouse.move(x, y);
    await page.mouse.wheel(0, -300);
    await expect.poll(async () => (await routeBox(page)).width).toBeGreaterThan(1.5 * whole.width);
    const [zoomed] = await dotsOf(page);
    expect(Math.hypot(zoomed[0] - x, zoomed[1] - y)).toBeLessThan(2);
    await page.mouse.down();
    await page.mouse.move(x + 50, y - 20);
    await page.mouse.up();
    await page.mouse.move(x + 90, y - 90);
    expect((await dotsOf(page))[0]).toEqual([expect.closeTo(zoomed[0] + 50, 0), expect.closeTo(zoomed[1] - 20, 0)]);
    await page.click('text=Fit');
    expect(await routeBox(page)).toEqual(whole);
    expect(faults).toEqual([]);
  });

  it('the page works by keyboard', async () => {
    const { page } = await open(await fileOf(runOf(square), '.html'));
    const whole = await routeBox(page);
    for (const key of ['Tab', 'ArrowLeft']) await page.keyboard.press(key);
    expect((await routeBox(page)).x).toBeCloseTo(whole.x + 60);
    for (const key of ['+', 'n', 'p', 'p']) await page.keyboard.press(key);
    expect((await routeBox(page)).width / whole.width).toBeCloseTo(2, 1);
    expect(await page.innerText('#caption')).toContain('4. Quay');
  });

  it('the chart shows the best tour falling and the bound rising until they meet', async () => {
    const history = [report(0.05, 200, null), report(0.1, 160, 100), report(0.2, 140, 120)];
    const { page } = await open(await fileOf(runOf(square, {}, history), '.html'));
    const [tour, bound] = await boxesOf(page, '#progress .curve');
    expect(tour.bottom).toBeCloseTo(bound.top, 1);
    expect(tour.height / bound.height).toBeCloseTo((200 - 140) / (140 - 100), 1);
    expect(tour.width / bound.width).toBeCloseTo(0.2 / 0.15, 1);
  });

  it('the chart is not flattened by the first crude figures', async () => {
    const run = runOf(square, {}, [report(0.01, 9000, 0), report(0.02, 142, 138)]);
    const { page } = await open(await fileOf(run, '.html'));
    const ticks = await page.locator('.y-axis text').allTextContents();
    expect(ticks).toEqual(['134', '136', '138', '140', '142', '144', '146']);
  });

  it('the page shows the cities and the reason where there is no tour', async () => {
    const run = runOf(square, { ...NO_TOUR, status: 'infeasible', reason: 'no road leads to Quay' });
    const { page, faults } = await open(await fileOf(run, '.html'));
    expect(await page.innerText('.verdict')).toBe('No tour exists: no road leads to Quay');
    await page.mouse.move(...(await dotsOf(page))[3]);
    expect(await page.innerText('#tooltip')).toBe('Quay');
    expect(faults).toEqual([]);
  });

  it.each([1, 5000])('the page holds %d cities, and names those in a close view', async (count) => {
    const columns = randomPoints(count).sort((a, b) => Math.floor(a[0] / 20) - Math.floor(b[0] / 20) || a[1] - b[1]);
    const { page, faults } = await open(await fileOf(runOf(onPlane(columns)), '.html'));
    expect(await dotCount(page)).toBe(count);
    expect(await page.locator('#view .labels text').count()).toBe(1);
    await page.focus('#map');
    await page.keyboard.type('++++');
    const dots = await dotCount(page);
    expect(dots).toBeGreaterThan(0);
    expect(await page.locator('#view .labels text').count()).toBeGreaterThan(0.9 * dots);
    expect(faults).toEqual([]);
  });

  it('names stay text in the page', async () => {
    const { page, faults } = await open(await fileOf(runOf(hostile, { warnings: HOSTILE_NAMES }), '.html'));
    expect(await page.title()).toBe(HOSTILE_NAMES[0]);
    expect(await page.locator('#stops .name b').allTextContents()).toEqual([...HOSTILE_NAMES, HOSTILE_NAMES[0]]);
    expect(await page.locator('dd').allTextContents()).toEqual(HOSTILE_NAMES);
    for (const [index, name] of HOSTILE_NAMES.entries()) {
      await page.press('#map', 'n');
      expect(await page.textContent('#caption b')).toBe(`${index + 1}. ${name}`);
    }
    expect(await page.locator('img, [onload], script, dd a').count()).toBe(2);
    expect(faults).toEqual([]);
  });

  it('names stay text in the picture', async () => {
    const problem = { ...hostile, labels: HOSTILE_NAMES.with(4, 'bell\x07') };
    const { page, faults } = await open(await fileOf(runOf(problem), '.svg'));
    const titles = await page.locator('circle title').allTextContents();
    expect(titles.reverse()).toEqual(HOSTILE_NAMES.with(4, 'bell\ufffd'));
    expect(await page.locator('parsererror, img, [onload], script').count()).toBe(0);
    expect(faults).toEqual([]);
  });

  it('no name in a crowded picture covers another, or runs over the edge', async () => {
    const names = ['Wolverhampton', 'Ely', 'MÜNCHEN WEST', 'Lille', 'Milton Keynes Central Railway Station, platform'];
    const labels = Array.from({ length: 150 }, (_, city) => `${names[city % 5]} ${city}`);
    const { page } = await open(await fileOf(runOf(onPlane(randomPoints(150), { labels })), '.svg'));
    const boxes = await boxesOf(page, '.labels text');
    const covers = (a: DOMRect, b: DOMRect) => a.left < b.right && b.left < a.right && Math.abs(a.top - b.top) < 12;
    expect(boxes.length).toBeGreaterThan(75);
    expect(boxes.filter((a, i) => boxes.slice(0, i).some((b) => covers(a, b)))).toEqual([]);
    expect(boxes.filter(({ left, right }) => left < 0 || right > 960)).toEqual([]);
  });

  it('the arrows of a path point from its start to its end', async () => {
    const { page } = await open(await fileOf(runOf(square, { open: true }), '.svg'));
    const arrows = page.locator('.arrows path');
    const turns = await arrows.evaluateAll((all) => all.map((one) => one.getAttribute('transform')));
    expect(turns.map((turn) => /rotate\((.*)\)/.exec(turn!)![1])).toEqual(['0', '-90', '180']);
    expect(await page.locator('.labels [font-weight=bold]').allTextContents()).toEqual(['Depot', 'Quay']);
  });

  it('a .gpx file is XML with a waypoint for each city and the closed route', async () => {
    const { page } = await open(await fileOf(runOf(square), '.svg'));
    const places = onEarth(
      [
        [180, 1e-7],
        [350, -47.5],
        [8, 0],
      ],
      { labels: HOSTILE_NAMES.slice(1, 4), name: '</name>' },
    );
    const found = await page.evaluate(
      (text) => {
        const gpx = new DOMParser().parseFromString(text, 'application/xml');
        const describe = (point: Element) => [point.getAttribute('lat'), point.getAttribute('lon'), point.textContent];
        const selectors = ['gpx > wpt', 'gpx > rte > rtept', 'parsererror'];
        return selectors.map((tag) => [...gpx.querySelectorAll(tag)].map(describe));
      },
      await textOf(runOf(places), '.gpx'),
    );
    const stops = [
      ['0.0000001', '-180'],
      ['-47.5', '-10'],
      ['0', '8'],
    ].map((at, i) => [...at, places.labels[i]]);
    expect(found).toEqual([stops, [...stops, stops[0]], []]);
  });
});
