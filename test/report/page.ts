// Where things are on a route's page.
import type { Page } from 'playwright-core';

const nextFrame = (page: Page) => page.evaluate('new Promise(requestAnimationFrame)');

export async function boxesOf(page: Page, selector: string): Promise<DOMRect[]> {
  return page.evaluate(async (wanted) => {
    await new Promise(requestAnimationFrame);
    return [...document.querySelectorAll(wanted)].map((one) => one.getBoundingClientRect().toJSON());
  }, selector);
}

export const routeBox = async (page: Page) => (await boxesOf(page, '#view .route'))[0];

export const centreOf = ({ x, y, width, height }: DOMRect): [number, number] => [x + width / 2, y + height / 2];

/** Where the dots are on the screen, in the order of the tour. */
export async function dotsOf(page: Page): Promise<[number, number][]> {
  return (await boxesOf(page, '#view .dots circle')).reverse().map(centreOf);
}

/** On a map of many stops, most dots are the parts of one path. */
export async function dotCount(page: Page): Promise<number> {
  await nextFrame(page);
  return (await page.innerHTML('#view .dots')).match(/<circle|M[-\d]/g)?.length ?? 0;
}
