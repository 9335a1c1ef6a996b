import { tokenize } from '../expr/parse.ts';
import type { BasicCell, BasicPort } from '../model/design.ts';
import type { Fix } from '../model/fix.ts';
import { behaviourOf } from '../simulate/behaviour.ts';
import { likelyName } from './names.ts';
import type { Problem } from './problem.ts';

function faultOf(cell: BasicCell, id: BasicPort['id']): string | undefined {
  const output = behaviourOf(cell).outputs.find(({ port }) => port.id === id);
  return output?.formula ? undefined : output?.fault;
}

/** Rewritings of a behaviour that may be what was meant, each with the text of its button. */
function rewritings(cell: BasicCell, text: string): [label: string, behaviour: string][] {
  const known = [...cell.ports.filter(({ dir }) => dir === 'in').map(({ name }) => name), ...cell.params];
  // In 2^k the caret is the power that it looks like.
  const withXor = text.replace(/(?<!\b\d+\s*)\s*\^\s*/g, ' xor ');
  const names = tokenize(text).flatMap(({ kind, text: name, at }): [string, string][] => {
    const meant = kind === 'name' ? likelyName(name, known) : undefined;
    return meant ? [[`Write ${meant}`, text.slice(0, at) + meant + text.slice(at + name.length)]] : [];
  });
  return [['Write xor', withXor], ...names];
}

/** The first rewriting that leaves no fault. */
function fixFor(cell: BasicCell, port: BasicPort): Fix | undefined {
  const mends = ([, behaviour]: [string, string]): boolean =>
    !faultOf({ ...cell, ports: cell.ports.map((one) => (one === port ? { ...port, behaviour } : one)) }, port.id);
  const [label, behaviour] = rewritings(cell, port.behaviour ?? '').find(mends) ?? [];
  return label ? { label, changes: [{ kind: 'port', cell: cell.id, port: port.id, set: { behaviour } }] } : undefined;
}

/** An output may have no behaviour, in a cell that is only laid out. One that it has must make sense. */
export function checkBehaviours(cell: BasicCell): Problem[] {
  return behaviourOf(cell).outputs.flatMap((output): Problem[] => {
    const { port } = output;
    if (output.formula || !port.behaviour?.trim()) return [];
    const site = { cell: cell.id, element: port.id, chain: [], args: [] };
    return [{ ...site, code: 'behaviour', severity: 'error', message: output.fault, fix: fixFor(cell, port) }];
  });
}
