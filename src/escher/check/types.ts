import type { PortTypes } from '../edit/interface/types.ts';
import { VALUE_TYPES, type Cell, type Design, type Port } from '../model/design.ts';
import type { Change, Fix } from '../model/fix.ts';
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

/** Inputs that take bits and only ever feed words. A fixed interface is the user's word that bits are meant. */
export function checkTypes({ cells }: Design, types: PortTypes): Problem[] {
  return cells.flatMap((cell) => {
    const ports: Port[] = cell.ports;
    const cut = ports.filter((port) => port.dir === 'in' && port.type === 'bit' && types.feedsOnlyWords(port));
    return cut.map((port): Problem => ({
      cell: cell.id,
      element: port.id,
      code: 'words-cut',
      severity: 'warning',
      message: `input ${port.name} takes bits, but only ever feeds words, so only 0 and 1 reach them and are tested`,
      chain: [],
      args: [],
      fix: widening([cell], types),
      meant: { label: 'Bits are meant', changes: [{ kind: 'cell', cell: cell.id, set: { fixedPorts: true } }] },
    }));
  });
}
