import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Example } from '../src/app/designs/examples.ts';

/** The design files of a folder by name, after the one that its index.json puts first. */
export function listExamples(folder: string): Example[] {
  const read = <T>(file: string): T => JSON.parse(readFileSync(join(folder, file), 'utf8')) as T;
  const { first } = read<{ first: string }>('index.json');
  return readdirSync(folder)
    .filter((file) => file.endsWith('.escher.json'))
    .map((file) => {
      const { name, about } = read<Example>(file);
      // The same digest as the service worker's list of files has.
      const revision = createHash('md5')
        .update(readFileSync(join(folder, file)))
        .digest('hex');
      return { file, name, about, revision };
    })
    .sort((a, b) => Number(b.file === first) - Number(a.file === first) || a.name.localeCompare(b.name, 'en'));
}
