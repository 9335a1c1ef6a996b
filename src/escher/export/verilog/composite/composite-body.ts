import { quote } from '../../../../common/errors.ts';
import { ExpressionError } from '../../../expr/syntax.ts';
import type { Case, CellId, CompositeCell, Drawing } from '../../../model/design.ts';
import { caseBindings } from './bounds.ts';
import { declared } from '../ports/bus.ts';
import { boundaryHolder, subcellHolder } from './holder.ts';
import { connectDirectly, instanceLines, instanceOf } from './instance.ts';
import { comment, indented, plain, type Line } from '../text/line.ts';
import { Namer } from '../text/names.ts';
import type { Signature } from '../ports/signature.ts';
import { guardCode, parameterBindings, variable, type Bindings } from '../sizes/sizes.ts';
import { Totals } from '../sizes/totals.ts';
import { emptyBusLines, simplified, transferLines, type Loops } from './transfer.ts';
import { transfersOf } from './wiring.ts';

interface Module {
  signature: Signature;
  signatures: ReadonlyMap<CellId, Signature>;
  names: Namer;
  totals: Totals;
}

function drawingLines(
  drawing: Drawing,
  bindings: Bindings,
  { signature, signatures, totals, ...module }: Module,
): Line[] {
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
  const holders = [boundaryHolder(signature, drawing, bindings), ...instances.map(({ holder }) => holder)];
  const transfers = simplified(transfersOf(drawing, holders, totals, loops.copy), loops.copy);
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
  const sinks = holders.flatMap(({ ports }) => ports).filter((port) => !port.drives && !bypassed.has(port));
  return [
    ...(genvars.length > 0 ? plain(`genvar ${genvars.join(', ')};`) : []),
    ...wires,
    ...instances.flatMap((instance) => instanceLines(instance, signature)),
    ...assignments,
    ...sinks.flatMap(({ bus }) => emptyBusLines(bus, transfers, loops)),
  ];
}

/** The inside of a composite cell's module. A case that cannot be written is a comment, and one of the `errors`. */
export function compositeBody(
  cell: CompositeCell,
  signature: Signature,
  signatures: Module['signatures'],
): { lines: Line[]; errors: string[] } {
  const names = new Namer(signature.names);
  const module = { signature, signatures, names, totals: new Totals() };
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
    const body = attempt(i + 1, () => drawingLines(each.drawing, caseBindings(cell, each, signature), module), comment);
    if (otherwise === 0) return body;
    const guard = (): string => guardCode(each.guard, parameterBindings(signature)).text;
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
  return { lines: [...module.totals.lines(), ...lines], errors };
}
