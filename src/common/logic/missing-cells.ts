import { InputError, quote } from '../errors.ts';
import type { Instance, Model } from './blif-models.ts';

/** How the cells of Lattice, Xilinx, Intel, Gowin and other vendors begin. */
const VENDOR_CELL =
  /^(?:SB_|TRELLIS_|MISTRAL_|EFX_|CC_|AL_MAP_|cyclone|fiftyfivenm_|dffeas$|CCU2|PFUMX$|L6MUX21$|LUT[1-6](?:_2)?$|FD[RSCP]E(?:_1)?$|LD[CP]E$|CARRY[48]$|MUXF[5-9]$|MUXCY$|XORCY$|(?:I|O|IO)BUFT?$|BUFG$|RAMB\d|DSP48|SRLC?\d)/;
/** VTR's architectures offer these, and its netlists do not always declare them. */
const HARD_BLOCK = /^(?:adder|multiply|(?:single|dual)_port_ram)$/;
const FROM_SOURCE = 'yosys -p "synth -flatten -lut 4; write_blif out.blif" design.v';

function causeOf({ keyword, model: name, pins }: Instance, top: Model, declared: boolean): string {
  if (name === '$_TBUF_' || name === '$tribuf') {
    const net = pins.get('Y') ?? pins.get('Y[0]') ?? '';
    const driven = `${top.inputs.has(net) ? 'the inout port ' : ''}${quote(net)}`;
    return `is a tri-state driver of ${driven}, and only 0 and 1 are modelled; give the design a plain input, output and enable in its place`;
  }
  if (/^\$[a-z]/.test(name) && !name.startsWith('$paramod'))
    return "is one of Yosys's word-wide cells; turn it into gates by running synth before write_blif";
  if (VENDOR_CELL.test(name))
    return `is a cell of a vendor's FPGA, whose logic is not in this file; synthesise the source for no vendor: ${FROM_SOURCE}`;
  if (declared || HARD_BLOCK.test(name))
    return 'is a hard block (a black box), and only gates and flip-flops are read; synthesise the design without hard blocks (in VTR, for an architecture that has none), or give its .model the logic';
  return keyword === '.gate'
    ? 'names a cell of a library that the file does not hold; in ABC, run: read_library LIBRARY; read_blif FILE; unmap; write_blif out.blif'
    : `has no logic in this file; add its .model, or synthesise the whole source for no library: ${FROM_SOURCE}`;
}

/** Says what kind of cell has no logic, since each kind has its own remedy. `declared`: it has a `.blackbox` model. */
export function missingCell(instance: Instance, top: Model, declared: boolean): InputError {
  return new InputError(`${instance.keyword} ${quote(instance.model)} ${causeOf(instance, top, declared)}`, {
    line: instance.line,
  });
}
