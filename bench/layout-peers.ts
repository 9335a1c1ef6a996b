import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { writeOutput } from '../src/cli/files.ts';
import type * as Library from '../src/escher/index.ts';
import { layoutFileText } from '../src/escher/layout/layout-file.ts';
import type { Layout } from '../src/escher/layout/layout.ts';
import { releasedFolder } from './released.ts';

export function releasedLibrary(): Promise<typeof Library> {
  return import(/* @vite-ignore */ pathToFileURL(join(releasedFolder(), 'dist/lib/escher.js')).href);
}

/** Gives a layout to the independent checker beside the data, which also runs the circuit if there is a `job`. */
export function passesChecker(layout: Layout, data: string, job?: string): boolean {
  const scratch = mkdtempSync(join(tmpdir(), 'escher-'));
  const path = join(scratch, 'layout.json');
  writeOutput(path, layoutFileText(layout));
  const checker = join(data, '../checks/check-layout.mjs');
  const { status, stdout, stderr } = spawnSync(process.execPath, [checker, path, ...(job ? [job] : [])]);
  rmSync(scratch, { recursive: true });
  if (status !== 0) console.log(`${layout.top.node.label}${layout.compact ? '' : ', uncompacted'}: ${stdout}${stderr}`);
  return status === 0;
}
