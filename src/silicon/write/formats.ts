import type { Chip } from '../model/chip.ts';
import { writeDef, writeLef } from './exchange.ts';
import { writeGds } from './gds.ts';
import { writeLiberty, writeSpef, writeSpice, writeVerilog } from './netlists.ts';

/** The files of a chip, by extension. */
export const CHIP_FORMATS: Record<string, { label: string; write(chip: Chip): string | Uint8Array<ArrayBuffer> }> = {
  '.gds': { label: 'GDS', write: writeGds },
  '.lef': { label: 'LEF', write: writeLef },
  '.def': { label: 'DEF', write: writeDef },
  '.v': { label: 'Verilog', write: writeVerilog },
  '.spice': { label: 'SPICE', write: writeSpice },
  '.lib': { label: 'Liberty', write: writeLiberty },
  '.spef': { label: 'SPEF', write: writeSpef },
};
