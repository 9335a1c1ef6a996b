import { InputError } from './errors.ts';

export const MAX_FILE_BYTES = 64 * 2 ** 20;

/** A file after decoding: no byte-order mark, and `\n` ends each line. Every reader starts from this. */
export interface TextFile {
  name: string;
  text: string;
}

/** Call before reading a file whose size is known, so that a huge one is never loaded. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  const megabytes = (size: number): number => Math.ceil(size / 2 ** 20);
  throw new InputError(`the file has ${megabytes(bytes)} MB; the limit is ${megabytes(MAX_FILE_BYTES)} MB`, {
    file: name,
  });
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // With no mark, mostly-ASCII text shows its byte order by where the zeros fall.
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 4 && zeros[0] === 0) return 'utf-16le';
  if (zeros[0] > head.length / 4 && zeros[1] === 0) return 'utf-16be';
  return undefined;
}

function decode(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Text that was typed or pasted, made ready for a reader. */
export function textFile(name: string, text: string): TextFile {
  return { name, text: text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') };
}

/** The one way in for bytes: UTF-8, UTF-16 or Windows-1252, with any line ending. */
export function decodeFile(name: string, bytes: Uint8Array): TextFile {
  checkFileSize(name, bytes.length);
  const text = decode(bytes);
  if (text.includes('\0')) throw new InputError('this is not a text file', { file: name });
  return textFile(name, text);
}

/** The lower-case extension with its dot, or '' if there is none. */
export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}
