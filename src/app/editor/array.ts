import { makeArray } from '../../escher/edit/structure/array.ts';
import type { ElementId } from '../../escher/model/design.ts';
import { edit } from '../store/document.ts';
import { toast } from '../ui/index.ts';
import { currentOpen } from './open.ts';
import { selectElements } from './selection.ts';

/** Makes a two-dimensional array of a group, and says what that took. */
export function repeatGroup(group: ElementId): void {
  const open = currentOpen();
  const subcell = open?.sheet.subcell(group);
  if (!open || !subcell?.group) return;
  const { design, id, line, joined } = makeArray(open.design, open.address, subcell, subcell.group);
  edit('Make array', () => design);
  selectElements([id]);
  const chained = joined.length > 0 ? ` Neighbours are chained: ${joined.join(', ')}.` : '';
  toast(`Each ${subcell.group.axis} is the new cell ${line.name}.${chained}`);
}
