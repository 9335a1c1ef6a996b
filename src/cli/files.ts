import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../common/errors.ts';
import { checkFileSize, decodeFile, MAX_FILE_BYTES, type TextFile } from '../common/text.ts';
import type { Output } from './command.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such folder',
  EACCES: 'permission denied',
  EISDIR: 'this is a folder, not a file',
  EEXIST: 'this is a file, not a folder',
  ENOSPC: 'the disk is full',
};

function onDisk<T>(path: string, verb: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!code || !syscall) throw error;
    throw new InputError(`cannot ${verb}: ${CAUSES[code] ?? code}`, { file: path });
  }
}

/** A pipe does not tell its size, so reading stops one byte past the limit. A buffer that large sets off the collector. */
function readBounded(file: number, knownSize: number): Uint8Array {
  const bytes = Buffer.allocUnsafe(knownSize || MAX_FILE_BYTES + 1);
  let length = 0;
  for (let count = 1; count > 0 && length < bytes.length; length += count) {
    count = readSync(file, bytes, length, bytes.length - length, null);
  }
  return bytes.subarray(0, length);
}

export function readBytes(path: string): Uint8Array {
  return onDisk(path, 'read', () => {
    const file = openSync(path, 'r');
    try {
      const stats = fstatSync(file);
      checkFileSize(path, stats.size);
      return readBounded(file, stats.isFile() ? stats.size : 0);
    } finally {
      closeSync(file);
    }
  });
}

export function readTextFile(path: string): TextFile {
  return decodeFile(path, readBytes(path));
}

export function isSameFile(a: string, b: string): boolean {
  const [one, other] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}

/** Call before a long run, so that a mistyped folder does not waste it. */
export function checkWritable(path: string): void {
  onDisk(path, 'write', () => {
    accessSync(statSync(path, { throwIfNoEntry: false }) ? path : dirname(path), constants.W_OK);
  });
}

export function writeOutput(path: string, content: Output): void {
  onDisk(path, 'write', () => {
    if (typeof content === 'string' || content instanceof Uint8Array) return writeFileSync(path, content);
    const file = openSync(path, 'w');
    try {
      for (const piece of content) writeFileSync(file, piece);
    } finally {
      closeSync(file);
    }
  });
}

/** Makes the file's folders first. */
export function writeInFolder(path: string, content: Output): void {
  onDisk(dirname(path), 'write', () => mkdirSync(dirname(path), { recursive: true }));
  writeOutput(path, content);
}
