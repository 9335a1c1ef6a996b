import { InputError } from '../../common/errors.ts';
import { decodeFile } from '../../common/text.ts';
import { readDesign } from '../../escher/model/design-file.ts';
import type { Design } from '../../escher/model/design.ts';

export interface Example {
  /** In public/examples. */
  file: string;
  name: string;
  about?: string;
  /** Names the content, so that a release never gets another's copy from the service worker. */
  revision: string;
}

/** Filled in by the build. */
declare const BUILT_IN_EXAMPLES: Example[];

/** Every design file of public/examples. A first visit opens the first. */
export const EXAMPLES: readonly Example[] = BUILT_IN_EXAMPLES;

export function fetchExample(file: string): Promise<Design> {
  return fetchDesign('examples', EXAMPLES.find((example) => example.file === file) ?? { file });
}

/** A design that the site has in one of its folders. */
export async function fetchDesign(
  folder: string,
  { file, revision }: Partial<Example> & { file: string },
): Promise<Design> {
  const response = await fetch(`${folder}/${encodeURIComponent(file)}?v=${revision}`).catch(() => undefined);
  if (!response?.ok) throw new InputError('this example could not be loaded; check the connection', { file });
  return readDesign(decodeFile(file, new Uint8Array(await response.arrayBuffer())));
}
