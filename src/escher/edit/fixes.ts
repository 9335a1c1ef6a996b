import type { Cell, CompositeCell, Design } from '../model/design.ts';
import { mapElements } from '../model/elements/elements.ts';
import type { Change, Fix } from '../model/fix.ts';
import { addCase } from './cases.ts';
import { keepInterfaces, withCell } from './interface/upkeep.ts';
import { addParam } from './text/signature.ts';

function patched<T extends object>(item: T, set: object): T {
  return Object.fromEntries(Object.entries({ ...item, ...set }).filter(([, value]) => value !== undefined)) as T;
}

function patchedAmong<T extends { id: string }>(items: readonly T[], id: string, set: object): T[] {
  return items.map((item) => (item.id === id ? patched(item, set) : item));
}

function changedCases({ cases }: CompositeCell, change: Change & { case: string }): CompositeCell['cases'] {
  const item = cases.find(({ id }) => id === change.case);
  if (!item) return cases;
  if (change.kind === 'move-case') {
    const others = cases.filter((other) => other !== item);
    const at = others.findIndex(({ id }) => id === change.before);
    return at < 0 ? cases : others.toSpliced(at, 0, item);
  }
  if (change.kind !== 'element') return patchedAmong(cases, item.id, 'set' in change ? change.set : {});
  const drawing = mapElements(item.drawing, (one) => (one.id === change.element ? patched(one, change.set) : one));
  return patchedAmong(cases, item.id, { drawing });
}

function changed(design: Design, cell: Cell, change: Change): Design {
  if (change.kind === 'cell') return withCell(design, patched(cell, change.set));
  if (change.kind === 'port')
    return withCell(
      design,
      patched(cell, { ports: patchedAmong<Cell['ports'][0]>(cell.ports, change.port, change.set) }),
    );
  if (change.kind === 'add-parameter') return addParam(design, cell, change.name);
  if (cell.kind !== 'composite') return design;
  if (change.kind === 'add-case') return addCase(design, cell, change.guard).design;
  return withCell(design, { ...cell, cases: changedCases(cell, change) });
}

/** Makes a fix's changes, less any to things that are gone. Interfaces follow, as after any edit. */
export function applyFix(design: Design, { changes }: Fix): Design {
  const fixed = changes.reduce((next, change) => {
    const cell = next.cells.find(({ id }) => id === change.cell);
    return cell ? changed(next, cell, change) : next;
  }, design);
  const cells = new Set(changes.map(({ cell }) => cell));
  return [...cells].reduce((next, cell) => keepInterfaces(design, next, cell), fixed);
}
