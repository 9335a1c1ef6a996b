import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

function onPath(names: string[]): string[] {
  return (process.env.PATH ?? '').split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
}

function installed(): string | undefined {
  return [...onPath(NAMES), MAC_CHROME, chromium.executablePath()].find((path) => existsSync(path));
}

function succeeds(command: string, stdio: 'inherit' | 'ignore' = 'inherit'): boolean {
  return spawnSync(command, { shell: true, stdio }).status === 0;
}

function installFromDebian(): void {
  const sudo = process.getuid?.() === 0 ? '' : 'sudo -n ';
  if (!succeeds(`${sudo}apt-get --version`, 'ignore')) return;
  console.log('No Chromium found. Installing the package "chromium" with apt-get...');
  succeeds(`${sudo}apt-get update -qq`);
  succeeds(`${sudo}apt-get install -y -qq --no-install-recommends chromium`);
}

function installFromPlaywright(): void {
  console.log("No Chromium found. Installing Playwright's own...");
  succeeds('npm exec --no -- playwright install chromium');
}

/** ESCHER_CHROMIUM, then PATH, then Playwright's own. If there is none, it installs one and says so. */
export function findChromium(): { executablePath: string } {
  const setting = process.env.ESCHER_CHROMIUM;
  if (setting && !existsSync(setting)) throw new Error(`ESCHER_CHROMIUM names ${setting}, which does not exist.`);
  if (setting) return { executablePath: setting };
  for (const install of [installFromDebian, installFromPlaywright]) if (!installed()) install();
  const executablePath = installed();
  if (!executablePath) throw new Error('Chromium could not be installed. Install it, or set ESCHER_CHROMIUM to one.');
  return { executablePath };
}
