// Where Chromium is, and how the tests and the benchmarks start it.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
/** Chromium heeds only the last such list, so this one repeats what matters of Playwright's. */
const DISABLED_FEATURES = [
  // The address bar's popups take a second to load, for every window.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // These would make requests of their own.
  'AimEnabled',
  'HttpsUpgrades',
  'HttpsFirstBalancedModeAutoEnable',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  // Playwright's control of a tab depends on these being off.
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'PaintHolding',
  'ThirdPartyStoragePartitioning',
];
export const FLAGS = [
  `--disable-features=${DISABLED_FEATURES.join()}`,
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

const folders = (process.env.PATH ?? '').split(delimiter);
export const executablePath =
  process.env.CHROMIUM || NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
