import { closeSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { InputError } from '../common/errors.ts';
import { checkFileSize, decodeFile, type TextFile } from '../common/text.ts';
import type { Output } from './command.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'this is a folder, not a file',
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

export function readTextFile(path: string): TextFile {
  return onDisk(path, 'read', () => {
    checkFileSize(path, statSync(path).size);
    return decodeFile(path, readFileSync(path));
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
