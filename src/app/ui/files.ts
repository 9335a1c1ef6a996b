import { InputError } from '../../common/errors.ts';
import { checkFileSize, decodeFile, MAX_FILE_BYTES, type TextFile } from '../../common/text.ts';

const DOWNLOAD_GRACE_MS = 60_000;
const MAX_BYTES_AT_ONCE = 3 * MAX_FILE_BYTES;

/** Hands the user a file. A long text may come as a list of pieces. */
export function download(name: string, content: BlobPart | BlobPart[], type = 'application/octet-stream'): void {
  const href = URL.createObjectURL(new Blob(Array.isArray(content) ? content : [content], { type }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}

/** A user's name for something, made fit to start a file name: `SORT(16)` gives `SORT-16`. */
export function fileStem(name: string): string {
  return (
    name
      .replace(/[^\p{L}\p{N}_]+/gu, '-')
      .slice(0, 80)
      .replace(/^-|-$/g, '') || 'untitled'
  );
}

/** Asks for files; none if the user cancels. `accept` lists extensions, as `.json,.csv`. */
export function pickFiles(accept = ''): Promise<File[]> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true, accept });
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

async function readFile(file: File): Promise<TextFile> {
  const bytes = await file.arrayBuffer().catch(() => {
    throw new InputError('cannot read: this is a folder, or the file has moved', { file: file.name });
  });
  return decodeFile(file.name, new Uint8Array(bytes));
}

export async function readFiles(files: readonly File[]): Promise<TextFile[]> {
  for (const { name, size } of files) checkFileSize(name, size);
  if (files.reduce((total, { size }) => total + size, 0) > MAX_BYTES_AT_ONCE) {
    throw new InputError(`together these files are larger than ${MAX_BYTES_AT_ONCE / 2 ** 20} MB; open fewer at once`);
  }
  return Promise.all(files.map(readFile));
}
