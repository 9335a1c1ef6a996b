import { quote } from '../../../../common/errors.ts';
import { Poly, type Context } from '../../../expr/polynomial.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import type { Call, Case, CellId, CompositeCell } from '../../../model/design.ts';
import { drawnNets } from '../../../model/nets.ts';
import { declared } from '../ports/bus.ts';
import { defineLocals, parameterBindings, type Signature } from '../ports/signature.ts';
import { bindingsOf, guardCode, variable } from '../sizes/sizes.ts';
import { Totals } from '../sizes/totals.ts';
import { comment, indented, plain, type Line } from '../text/line.ts';
import { Namer } from '../text/names.ts';
import { boundaryHolder, subcellHolder } from '../wiring/holder.ts';
import { simplified } from '../wiring/merge.ts';
import { emptyBusLines, transferLines, type Loops } from '../wiring/transfer.ts';
import { Samples } from '../wiring/samples.ts';
import type { Setting } from '../wiring/setting.ts';
import { wiringOf } from '../wiring/wiring.ts';
import { caseBindings } from './bounds.ts';
import { connectDirectly, instanceLines, instanceOf } from './instance.ts';

interface Module {
  signature: Signature;
  signatures: ReadonlyMap<CellId, Signature>;
  names: Namer;
  totals: Totals;
  /** The arguments of its calls that are known to unwind. */
  calls: number[][];
}

function drawingLines(cell: CompositeCell, each: Case, { signature, signatures, totals, ...module }: Module): Line[] {
  const { drawing } = each;
  const nets = drawnNets(drawing);
  const bindings = caseBindings(cell, each, nets, signature);
  const names = new Namer(module.names);
  const indices = new Map<string, string>();
  const instances = drawing.subcells.flatMap((subcell) => {
    const source = signatures.get(subcell.source);
    return source
      ? instanceOf(subcellHolder(subcell, source, bindings, names, totals), subcell, bindings, names, indices)
      : [];
  });
  const [copy, lane] = [names.take('c'), names.take('j')];
  const loops: Loops = { width: signature.width, copy: variable(copy), lane: variable(lane) };
  const holders = [boundaryHolder(signature, each, bindings), ...instances.map(({ holder }) => holder)];
  const cells = new Map([...signatures].map(([id, source]) => [id, source.cell]));
  const holdersAt: Setting['holdersAt'] = (args, scratch) => {
    const values = bindingsOf(
      cell,
      args.map((arg) => Poly.of(arg)),
    );
    const inner = instances.map(({ subcell, holder }) =>
      subcellHolder(subcell, holder.source, values, new Namer(), scratch),
    );
    return [boundaryHolder(signature, each, values), ...inner];
  };
  const samples = new Samples(cell, each, cells, module.calls);
  const wiring = wiringOf({ drawing, nets, holders, totals, loops, names, samples, holdersAt });
  const transfers = simplified(wiring.transfers, loops.copy);
  const assignments = connectDirectly(instances, transfers, loops).flatMap((transfer) =>
    transferLines(transfer, loops),
  );
  const counters = [copy, lane].filter((name) => assignments.some(({ text }) => text.includes(`for (${name} = `)));
  const genvars = [...indices.values(), ...counters];
  const wires = instances.flatMap(({ holder, direct, subcell }) =>
    holder.ports
      .filter((port) => !direct.has(port))
      .map(({ bus }) => ({
        text: `wire ${declared(bus, loops.width)};`,
        elements: [
          subcell.id,
          ...transfers.flatMap(({ from, to, elements }) => (from === bus || to === bus ? elements : [])),
        ],
      })),
  );
  const bypassed = new Set(instances.flatMap(({ direct }) => [...direct.keys()]));
  // A wire of a group with no members reaches nothing, and needs no tie.
  const sinks = holders
    .flatMap(({ ports }) => ports)
    .filter((port) => !port.drives && !bypassed.has(port) && port.lanes(loops.copy).least < 1);
  return [
    ...(drawing.notes ?? []).flatMap(({ id, text }) =>
      text
        .split('\n')
        .flatMap(comment)
        .map((line) => ({ ...line, elements: [id] })),
    ),
    ...(genvars.length > 0 ? plain(`genvar ${genvars.join(', ')};`) : []),
    ...wiring.wires.map(({ bus, elements }) => ({ text: `wire ${declared(bus, loops.width)};`, elements })),
    ...wires,
    ...instances.flatMap((instance) => instanceLines(instance, signature)),
    ...assignments,
    ...[...sinks, ...wiring.wires].flatMap(({ bus }) => emptyBusLines(bus, transfers, loops)),
  ];
}

/** The inside of a composite cell's module. A case that cannot be written is a comment, and one of the `errors`. */
export function compositeBody(
  cell: CompositeCell,
  signature: Signature,
  signatures: Module['signatures'],
  calls: readonly Call[],
): { lines: Line[]; errors: string[] } {
  const names = new Namer(signature.names);
  const module = {
    signature,
    signatures,
    names,
    totals: new Totals(),
    calls: calls.flatMap((call) => (call.cell === cell.id ? [call.args] : [])),
  };
  const context: Context = { facts: [], names: [] };
  const bindings = parameterBindings(signature, context);
  const locals = defineLocals(signature, bindings, context).map(
    ({ name, text }) => `localparam integer ${name} = ${text};`,
  );
  const errors: string[] = [];
  const attempt = <T>(number: number, write: () => T, instead: (message: string) => T): T => {
    try {
      return write();
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      errors.push(`cell ${quote(cell.name)}, case ${number}: ${error.message}`);
      return instead(error.message);
    }
  };
  const otherwise = cell.cases.findIndex(({ guard }) => !guard.trim());
  const cases = otherwise < 0 ? cell.cases : cell.cases.slice(0, otherwise + 1);
  const labels = cases.map((_, i) => names.take(i === otherwise ? 'otherwise' : `case_${i + 1}`));
  const caseLines = (each: Case, i: number): Line[] => {
    const body = attempt(i + 1, () => drawingLines(cell, each, module), comment);
    if (otherwise === 0) return body;
    const guard = (): string => guardCode(each.guard, bindings).text;
    const test = i === otherwise ? '' : `if (${attempt(i + 1, guard, () => '0')}) `;
    return [{ text: `${i > 0 ? 'end else ' : ''}${test}begin : ${labels[i]}` }, ...indented(body)];
  };
  const branches = cases.flatMap((each, i) => caseLines(each, i).map((line) => ({ ...line, case: each.id })));
  // A module that does not exist is how Verilog-2005 stops elaboration with a message.
  const refusal = `no_case_of_${signature.module}_holds ${names.take('error')} ();`;
  const ending = otherwise < 0 ? (cases.length > 0 ? ['end else', `  ${refusal}`] : []) : otherwise > 0 ? ['end'] : [];
  const inside = [...branches, ...plain(...ending)];
  const generates = inside.some(({ text }) => /^\s*(for|if) \(/.test(text));
  const lines = generates ? [...plain('generate'), ...indented(inside), ...plain('endgenerate')] : inside;
  return { lines: [...plain(...locals), ...module.totals.lines(), ...lines], errors };
}
