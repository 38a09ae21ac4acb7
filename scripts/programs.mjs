import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** @type {(name: string) => string | undefined} */
export const findProgram = (name) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find((path) => existsSync(path));

// The shell comes first: it draws no window of its own, which saves seconds for each test.
const BROWSERS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

// On a Mac, browsers are not on the path.
const APPLICATIONS = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

/** @type {() => string | undefined} */
export const findChromium = () =>
  process.env.CHROMIUM || BROWSERS.map(findProgram).find(Boolean) || APPLICATIONS.find((path) => existsSync(path));

/** Playwright's launch options: the installed browser, kept from calling home. */
export const chromiumOptions = {
  executablePath: findChromium(),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ],
};
