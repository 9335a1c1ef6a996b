export { InputError } from './errors.ts';
export { decodeFile, type TextFile } from './text.ts';
