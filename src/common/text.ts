import { InputError } from './errors.ts';
import { checkLineCount } from './lines.ts';

export const MAX_FILE_BYTES = 64 * 2 ** 20;
export const MAX_FILE_LINES = 5_000_000;

/** A file after decoding: no byte-order mark, and `\n` ends each line. Every reader starts from this. */
export interface TextFile {
  name: string;
  text: string;
}

/** Call before reading a file whose size is known, so that a huge one is never loaded. */
export function checkFileSize(name: string, bytes: number): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`, {
    file: name,
  });
}

/** Files that people take for text, by their first bytes. */
const NOT_TEXT: [start: number[], reason: string][] = [
  [[0x50, 0x4b, 0x03, 0x04], 'this is a spreadsheet or a zip archive; save the sheet as CSV, or unpack the archive'],
  [[0xd0, 0xcf, 0x11, 0xe0], 'this is an Excel or Word file; save it as CSV or as plain text'],
  [[0x1f, 0x8b], 'this file is compressed with gzip; unpack it first'],
  [[0xff, 0xfe, 0x00, 0x00], 'this file is in UTF-32; save it as UTF-8'],
  [[0x00, 0x00, 0xfe, 0xff], 'this file is in UTF-32; save it as UTF-8'],
];
const UTF8_MARK = [0xef, 0xbb, 0xbf];
const [CR, LF] = [0x0d, 0x0a];

function startsWith(bytes: Uint8Array, start: number[]): boolean {
  return start.every((byte, i) => bytes[i] === byte);
}

function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  // With no mark, mostly-ASCII text shows its byte order by where the zeros fall.
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i & 1] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 8 + 4 * zeros[0]) return 'utf-16le';
  if (zeros[0] > head.length / 8 + 4 * zeros[1]) return 'utf-16be';
  return undefined;
}

function decode(bytes: Uint8Array): string {
  // A mark settles the encoding, so one damaged byte spoils only its own character.
  const encoding = startsWith(bytes, UTF8_MARK) ? 'utf-8' : utf16Order(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 decodes this as Latin-1 and loses the dashes and quotes.
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
  }
}

/** Blanks the code fence around text that was copied from a README, so that lines keep their numbers. */
function withoutFence(text: string): string {
  const trimmed = text.trim();
  if (!trimmed.startsWith('```') || !trimmed.endsWith('\n```')) return text;
  return text.slice(0, text.lastIndexOf('```')).replace(/```.*/, '');
}

/** Ends each line with LF and drops byte-order marks. A regular expression takes gigabytes for this on a large file. */
function withPlainLines(text: string): string {
  if (!text.includes('\r') && !text.includes('\uFEFF')) return text;
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === UTF8_MARK[0] && bytes[i + 1] === UTF8_MARK[1] && bytes[i + 2] === UTF8_MARK[2]) i += 2;
    else if (byte !== CR) bytes[length++] = byte;
    // Python's csv module on Windows writes CR CR LF.
    else if (bytes[bytes[i + 1] === CR ? i + 2 : i + 1] !== LF) bytes[length++] = LF;
  }
  return new TextDecoder().decode(bytes.subarray(0, length));
}

/** Text that was typed or pasted, made ready for a reader. */
export function textFile(name: string, text: string): TextFile {
  // Joining files on Windows leaves a mark at the start of each part, and Ctrl-Z at the end.
  const body = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return { name, text: withoutFence(withPlainLines(body)) };
}

/** The one way in for bytes: UTF-8, UTF-16 or Windows-1252, with any line ending. */
export function decodeFile(name: string, bytes: Uint8Array): TextFile {
  checkFileSize(name, bytes.length);
  const known = NOT_TEXT.find(([start]) => startsWith(bytes, start));
  if (known) throw new InputError(known[1], { file: name });
  const text = decode(bytes);
  if (text.includes('\0')) throw new InputError('this is not a text file', { file: name });
  const file = textFile(name, text);
  checkLineCount(file.text, MAX_FILE_LINES, name);
  return file;
}

/** The lower-case extension with its dot, or '' if there is none. */
export function extensionOf(name: string): string {
  return /\.[^./\\]+$/.exec(name)?.[0].toLowerCase() ?? '';
}
