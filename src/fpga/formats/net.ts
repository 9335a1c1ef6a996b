import { inFile, InputError, quote } from '../../common/errors.ts';
import { statementsOf } from '../../common/logic/blif-lines.ts';
import { stemOf } from '../../common/logic/read-blif.ts';
import { directive } from '../../common/logic/write-blif.ts';
import type { TextFile } from '../../common/text.ts';
import {
  checkBlockCount,
  linkCircuit,
  LUT_INPUTS,
  NONE,
  type PackedBlock,
  type BlockKind,
  type BlockSpec,
  type Circuit,
} from '../circuit.ts';

export const UNUSED_PIN = 'open';
export const OUTPUT_PIN = 4;
const CLOCK_PIN = 5;
const KINDS = new Map<string, BlockKind>([
  ['.input', 'input'],
  ['.output', 'output'],
  ['.clb', 'logic'],
]);

function connectPins(block: BlockSpec, pins: string[], line: number): void {
  const wanted = block.kind === 'logic' ? CLOCK_PIN + 1 : 1;
  if (pins.length !== wanted) {
    const hint = pins.length > wanted && block.kind === 'logic' ? ': only blocks of one 4-input LUT are supported' : '';
    throw new InputError(`block ${quote(block.name)} has ${pins.length} pins, not ${wanted}${hint}`, { line });
  }
  const nets = pins.map((pin) => (pin === UNUSED_PIN ? undefined : pin));
  block.line = line;
  block.inputs = block.kind === 'input' ? [] : nets.slice(0, LUT_INPUTS).filter((net) => net !== undefined);
  block.output = nets[block.kind === 'input' ? 0 : OUTPUT_PIN];
  block.clock = nets[CLOCK_PIN];
}

function parse({ name, text }: TextFile): Circuit {
  if (text.trimStart().startsWith('<')) {
    throw new InputError("this is modern VTR's XML netlist; give the circuit as BLIF or as a classic .net");
  }
  const blocks: BlockSpec[] = [];
  const globals = new Set<string>();
  let awaitingPins: BlockSpec | undefined;
  const requirePins = (): void => {
    if (awaitingPins)
      throw new InputError(`block ${quote(awaitingPins.name)} has no pinlist`, { line: awaitingPins.line });
  };
  for (const { line, words } of statementsOf(text)) {
    const [head, ...rest] = words;
    const kind = KINDS.get(head);
    if (kind) {
      requirePins();
      if (rest.length !== 1) throw new InputError(`${head} takes one block name`, { line });
      awaitingPins = { name: rest[0], kind, inputs: [], line };
      checkBlockCount(blocks.push(awaitingPins));
    } else if (head === 'pinlist:') {
      if (!awaitingPins) throw new InputError('this pinlist belongs to no block', { line });
      connectPins(awaitingPins, rest, line);
      awaitingPins = undefined;
    } else if (head === '.global') rest.forEach((net) => globals.add(net));
    else if (head !== 'subblock:') {
      throw new InputError(`expected .input, .output, .clb, .global or pinlist:, not ${quote(head)}`, { line });
    }
  }
  requirePins();
  return linkCircuit(stemOf(name), blocks, globals);
}

/** Reads the classic netlist of T-VPack and VPR 4. */
export function readNet(file: TextFile): Circuit {
  return inFile(file.name, () => parse(file));
}

function blockLines({ name, kind, inputs, output, clock }: PackedBlock, circuit: Circuit): string[][] {
  const netName = (net: number): string => (net === NONE ? UNUSED_PIN : circuit.nets[net].name);
  if (kind !== 'logic') {
    return [
      [`.${kind}`, name],
      ['pinlist:', netName(kind === 'input' ? output : (inputs[0] ?? NONE))],
    ];
  }
  const pins = [...Array.from({ length: LUT_INPUTS }, (_, pin) => inputs[pin] ?? NONE), output, clock];
  return [
    ['.clb', name],
    ['pinlist:', ...pins.map(netName)],
    ['subblock:', name, ...pins.map((net, pin) => (net === NONE ? UNUSED_PIN : String(pin)))],
  ];
}

export function writeNet(circuit: Circuit): string {
  const globals = circuit.nets.filter((net) => net.global).map((net) => [['.global', net.name]]);
  const paragraphs = [...globals, ...circuit.blocks.map((block) => blockLines(block, circuit))];
  return paragraphs.map((lines) => `${lines.map(([head, ...rest]) => directive(head, rest)).join('\n')}\n`).join('\n');
}
