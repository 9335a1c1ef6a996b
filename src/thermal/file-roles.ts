import { InputError } from '../common/errors.ts';
import { parseQuantity, readTable, sections } from '../common/table.ts';
import { extensionOf, type TextFile } from '../common/text.ts';
import { pointColumns } from './profile/point-table.ts';

export type FileRole = 'circuit' | 'place' | 'die' | 'floorplan' | 'calibration' | 'profile';

const HEAD_CHARACTERS = 20_000;
const LEAST_COUNT = 500;

/** Temperatures beside counts: by the header, or else a column of small numbers among columns of large ones. */
function isCalibration(file: TextFile): boolean {
  try {
    const parts = sections(readTable(file));
    const heads = parts.header?.cells.join(' ') ?? '';
    if (parts.header && pointColumns(parts, file.name) && /\bx\b|col/i.test(heads)) return false;
    if (/temp|°|celsius|kelvin/i.test(heads) && /count|freq|hz/i.test(heads)) return true;
    const small = parts.body[0].cells.filter((cell) => (parseQuantity(cell)?.value ?? 0) < LEAST_COUNT);
    return small.length === 1 && parts.body[0].cells.length > 1 && (parseQuantity(small[0])?.value ?? 0) > 1;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** What a file is, by its name where that tells and otherwise by its first lines. */
export function roleOf({ name, text }: TextFile): FileRole {
  const extension = extensionOf(name);
  const head = text.length > HEAD_CHARACTERS ? text.slice(0, text.lastIndexOf('\n', HEAD_CHARACTERS) + 1) : text;
  if (extension === '.place' || head.includes('Array size:')) return 'place';
  if (['.net', '.blif'].includes(extension) || /^[ \t]*(?:\.(?:model|names|clb)\s|pinlist:)/m.test(head))
    return 'circuit';
  if (extension === '.json' || head.trimStart().startsWith('{')) return 'die';
  if (extension === '.flp' || (extension === '' && /^[a-z]\S*(?:[ \t]+0[.,]\d+){2}(?:[ \t]+[\d.,]+){2}/im.test(head)))
    return 'floorplan';
  return (/calib/i.test(name) && !/count|reading|sensor/i.test(name)) || isCalibration({ name, text: head })
    ? 'calibration'
    : 'profile';
}
