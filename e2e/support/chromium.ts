import { chromium } from '@playwright/test';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, dirname, join } from 'node:path';

export interface Launch {
  executablePath: string;
  env?: Record<string, string | undefined>;
}

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The browser packed in an npm package, with the system libraries that it needs beside it. Linux only. */
async function packagedChromium(): Promise<Launch> {
  if (process.platform !== 'linux') {
    throw new Error('No Chromium found. Set ESCHER_CHROMIUM to one, or run: npx playwright install chromium');
  }
  const packaged = await import('@sparticuz/chromium');
  const entry = createRequire(import.meta.url).resolve('@sparticuz/chromium');
  const { inflate } = createRequire(entry)('./lambdafs.cjs') as { inflate(archive: string): Promise<string> };
  const libraries = await inflate(join(dirname(entry), '../../bin/al2023.tar.br'));
  const searchPath = [process.env.LD_LIBRARY_PATH, join(libraries, 'lib')].filter(Boolean).join(delimiter);
  return {
    executablePath: await packaged.default.executablePath(),
    env: { ...process.env, LD_LIBRARY_PATH: searchPath },
  };
}

/** ESCHER_CHROMIUM (a path, or `packaged`), then PATH, then Playwright's own install, then the npm package. */
export async function findChromium(): Promise<Launch> {
  const setting = process.env.ESCHER_CHROMIUM;
  if (setting === 'packaged') return packagedChromium();
  if (setting) {
    if (!existsSync(setting)) throw new Error(`ESCHER_CHROMIUM names ${setting}, which does not exist.`);
    return { executablePath: setting };
  }
  const onPath = (process.env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = [...onPath, MAC_CHROME, chromium.executablePath()].find((path) => existsSync(path));
  return found ? { executablePath: found } : packagedChromium();
}
