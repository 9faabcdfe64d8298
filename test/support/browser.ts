// Opens the product's pages and pictures in a real Chromium.
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, onTestFinished } from 'vitest';
import { executablePath, FLAGS } from './chromium.js';

const DESKTOP = { width: 1280, height: 720 };
const EVENTS = ['pageerror', 'console', 'request', 'dialog'];

const isServed = (file: string) => file.startsWith('http://');

export interface Visit {
  page: Page;
  /** Script errors, console errors, dialogs and requests for anything but the file or its server. A good page leaves it empty. */
  faults: string[];
}

/** Opens a local file, or an address on this machine, in a tab that is the running test's until it ends. */
export type Open = (file: string, options?: BrowserContextOptions) => Promise<Visit>;

/** Tests that share one browser. They are skipped where there is none, except in CI, where they fail. */
export function describeInBrowser(name: string, tests: (open: Open) => void) {
  let browser: Browser | undefined;
  const idleTabs = new Map<string, Page>();
  const open: Open = async (file, options) => visit(await tabFor(browser!, idleTabs, file, options), file);
  if (!executablePath && !process.env.CI) {
    describe.skip(`${name} (skipped: install chromium, or set CHROMIUM to its path)`, () => tests(open));
    return;
  }
  describe(name, () => {
    beforeAll(async () => {
      if (!executablePath) throw new Error('CI needs a browser: install chromium, or set CHROMIUM to its path.');
      const { chromium } = await import('playwright-core');
      browser = await chromium.launch({ executablePath, args: FLAGS });
    });
    afterAll(() => browser?.close());
    tests(open);
  });
}

/** A new tab costs more than most tests do, so one with the same settings is used again. */
async function tabFor(
  browser: Browser,
  idleTabs: Map<string, Page>,
  file: string,
  { viewport, ...options }: BrowserContextOptions = {},
): Promise<Page> {
  const settings = { offline: !isServed(file), ...options };
  const key = JSON.stringify(settings);
  const page = idleTabs.get(key) ?? (await browser.newPage(settings));
  idleTabs.delete(key);
  await page.setViewportSize(viewport ?? DESKTOP);
  onTestFinished(async () => {
    for (const event of EVENTS) page.removeAllListeners(event);
    await Promise.all([page.emulateMedia({ media: null }), page.mouse.move(0, 0)]);
    if (isServed(file)) {
      await page.goto('about:blank');
      const session = await page.context().newCDPSession(page);
      await session.send('Storage.clearDataForOrigin', { origin: new URL(file).origin, storageTypes: 'all' });
      await session.detach();
    }
    idleTabs.set(key, page);
  });
  return page;
}

async function visit(page: Page, file: string): Promise<Visit> {
  const address = isServed(file) ? file : pathToFileURL(file).href;
  const isOwn = (url: string) => url === address || (isServed(file) && new URL(url).origin === new URL(address).origin);
  const faults: string[] = [];
  page.on('pageerror', (error) => faults.push(`error: ${error.message}`));
  page.on('console', (message) => message.type() === 'error' && faults.push(`console: ${message.text()}`));
  page.on('request', (request) => !isOwn(request.url()) && faults.push(`request: ${request.url()}`));
  page.on('dialog', (dialog) => {
    faults.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  await page.goto(address);
  return { page, faults };
}
