import { inferTypes, isFlipFlop, type PortTypes } from '../edit/interface/types.ts';
import { VALUE_TYPES, type Cell, type Design, type Port } from '../model/design.ts';
import type { Change, Fix } from '../model/fix.ts';
import { cellsOf } from '../model/geometry.ts';
import type { Problem } from './problem.ts';

function isTooNarrow(port: Port, types: PortTypes): boolean {
  return VALUE_TYPES.indexOf(types.typeOf(port) ?? port.type) > VALUE_TYPES.indexOf(port.type);
}

/** Gives the ports of some cells the types that flow to them, where those are wider. */
export function widening(cells: readonly Cell[], types: PortTypes): Fix | undefined {
  const narrow = cells.flatMap((cell) =>
    cell.ports.flatMap((port) => (isTooNarrow(port, types) ? { cell, port } : [])),
  );
  const changes = narrow.map(({ cell, port }): Change => ({
    kind: 'port',
    cell: cell.id,
    port: port.id,
    set: { type: types.typeOf(port) },
  }));
  const names = [...new Set(narrow.map(({ port }) => port.name))].join(' and ');
  const kind = narrow.every(({ port }) => types.typeOf(port) === 'word') ? 'words' : 'complex';
  return changes.length > 0 ? { label: `Make ${names} ${kind}`, changes } : undefined;
}

/** Makes a register of a design's flip-flop, if just one subcell or group has any, so that none is left that needs bits. */
export function holdingWords({ cells }: Design): Fix | undefined {
  const subcells = cells.flatMap((cell) =>
    cell.kind === 'basic' ? [] : cell.cases.flatMap(({ drawing }) => drawing.subcells),
  );
  const [cell, another] = subcells.flatMap(({ source }) => cells.filter((one) => one.id === source && isFlipFlop(one)));
  if (!cell || another) return undefined;
  const changes = cell.ports.map(({ id }): Change => ({
    kind: 'port',
    cell: cell.id,
    port: id,
    set: { type: 'word' },
  }));
  return { label: `Make ${cell.name} hold words`, changes };
}

/** Inputs that take bits and only ever feed words, perhaps by way of flip-flops. A fixed interface is the user's word that bits are meant. */
export function checkTypes(design: Design, types: PortTypes): Problem[] {
  const { cells } = design;
  const held = cells.some(isFlipFlop) ? inferTypes(cellsOf(design), { anyFlipFlops: true }) : types;
  return cells.flatMap((cell) => {
    const ports: Port[] = cell.ports;
    const cut = ports.filter((port) => port.dir === 'in' && port.type === 'bit' && held.feedsOnlyWords(port));
    return cut.map((port): Problem => ({
      cell: cell.id,
      element: port.id,
      code: 'words-cut',
      severity: 'warning',
      message: `input ${port.name} takes bits, but only ever feeds words, so only 0 and 1 reach them and are tested`,
      chain: [],
      args: [],
      ...(types.feedsOnlyWords(port)
        ? { fix: widening([cell], types) }
        : { fix: holdingWords(design), advice: 'A flip-flop holds one bit, and REG a word' }),
      meant: { label: 'Bits are meant', changes: [{ kind: 'cell', cell: cell.id, set: { fixedPorts: true } }] },
    }));
  });
}
