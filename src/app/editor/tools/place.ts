import { withDrawing } from '../../../escher/edit/apply.ts';
import { addPin } from '../../../escher/edit/pins.ts';
import { centreOf, minus, ORIGIN, plus, samePoint, snap } from '../../../common/geometry/plane.ts';
import { Sheet } from '../../../escher/edit/sheet.ts';
import { addSubcell, makeGroup } from '../../../escher/edit/subcells.ts';
import { materialise } from '../../../escher/edit/wiring/connect.ts';
import type { Cell, Point, Rect, Subcell } from '../../../escher/model/design.ts';
import { emptyDrawing } from '../../../escher/model/elements/elements.ts';
import { shifted } from '../../../escher/model/elements/kind.ts';
import { subcellRect } from '../../../escher/model/geometry.ts';
import { edit } from '../../store/document.ts';
import { showError } from '../../ui/index.ts';
import { hitAt } from '../elements/kinds.ts';
import { replaceSources, withSource } from '../sources.ts';
import { editDrawing, type Open } from '../open.ts';
import { selectElements, selectPin } from '../selection.ts';
import { editInPlace, followShift, useEditor } from '../state.ts';
import { edgeAt, targetAt } from './hit.ts';
import type { Input, ToolState } from './tool.ts';

function added(sheet: Sheet, host: Cell, source: Cell, corner: Point, group: boolean): ReturnType<typeof addSubcell> {
  const single = addSubcell(sheet, host, source, corner);
  if (!group) return single;
  const grouped = makeGroup(single.sheet, host, single.sheet.subcell(single.id) as Subcell);
  return { ...grouped, id: single.id, shift: plus(single.shift, grouped.shift) };
}

/** The boxes and pins of a new subcell or group, centred on a point. */
function footprint(host: Cell, source: Cell, group: boolean, at: Point): { ghosts: Rect[]; dots: Point[] } {
  const blank = new Sheet(emptyDrawing({ width: 1, height: 1 }), new Map([[source.id, source]]));
  const { sheet } = added(blank, host, source, ORIGIN, group);
  const by = snap(minus(at, centreOf(subcellRect(sheet.drawing.subcells[0], sheet.cells))));
  return { ghosts: sheet.boxes.map((box) => shifted(box, by)), dots: sheet.posts.map((post) => plus(post, by)) };
}

function place(open: Open, wanted: Cell, corner: Point, group: boolean): void {
  const { cell, address } = open;
  const { design, sheet, source } = withSource(open, wanted);
  const result = added(sheet, cell, source, corner, group);
  edit(`Add ${source.name}`, () => withDrawing(design, address, result.sheet.drawing));
  followShift(result.shift);
  selectElements([result.id]);
  // How a cell calls itself is the heart of the recursion, so that is asked for at once.
  const asks = source.id === cell.id && source.params.length > 0;
  useEditor.setState({ tool: 'select', source });
  editInPlace(asks || group ? { kind: asks ? 'arguments' : 'range', id: result.id } : undefined);
}

/** Makes a group of a subcell, and a two-dimensional array of a group. */
export function repeat(subcell: Subcell): void {
  if (subcell.group)
    return void import('../array.ts').then(({ repeatGroup }) => repeatGroup(subcell.id)).catch(showError);
  editDrawing('Make group', ({ sheet, cell }) => makeGroup(sheet, cell, subcell));
  selectElements([subcell.id]);
  editInPlace({ kind: 'range', id: subcell.id });
}

/** Places a subcell or a group with a click. On a subcell, the subcell tool replaces it and the group tool repeats it. */
export function placing(group: boolean, input: Input): ToolState {
  const { open, at, reach } = input;
  const source = useEditor.getState().source ?? open.cell;
  const hit = hitAt(open.sheet, at, reach);
  const move = (next: Input): ToolState => placing(group, next);
  const subcell = hit?.post ? undefined : open.sheet.subcell(hit?.id);
  if (subcell && group) {
    const up = (): undefined => {
      repeat(subcell);
      useEditor.setState({ tool: 'select' });
    };
    return {
      hover: hit,
      cursor: 'pointer',
      hint: subcell.group
        ? 'Click to repeat this group, which makes a two-dimensional array.'
        : 'Click to turn this subcell into a group.',
      move,
      up,
    };
  }
  const old = subcell && open.sheet.cells.get(subcell.source);
  if (subcell && !group && old?.name !== source.name) {
    const up = (): undefined => {
      replaceSources(open, [subcell.id], source);
      selectElements([subcell.id]);
      useEditor.setState({ tool: 'select' });
    };
    return {
      hover: hit,
      cursor: 'pointer',
      hint: `Replaces this ${old?.name} by ${source.name}, and keeps its wires.`,
      move,
      up,
    };
  }
  const { ghosts, dots } = footprint(open.cell, source, group, at);
  const hint = `Click to place ${group ? 'a group of ' : ''}${source.name}. Escape cancels.`;
  return { ghosts, dots, hint, cursor: 'copy', move, up: () => void place(open, source, ghosts[0], group) };
}

const EDGE_REACH = 1.5;

export function pinning({ open, at }: Input): ToolState {
  const edge = edgeAt(open.sheet, at, EDGE_REACH);
  if (!edge || open.sheet.posts.some((post) => samePoint(post, edge.at))) return { move: pinning };
  const up = (): undefined => {
    const { sheet, id } = addPin(open.sheet, edge.subcell, edge.seat);
    editDrawing('Add pin', () => sheet);
    selectPin({ subcell: edge.subcell, pin: id });
  };
  return { rings: [edge.at], cursor: 'crosshair', move: pinning, up };
}

export function connecting({ open, at, reach }: Input): ToolState {
  const target = targetAt(open.sheet, at, reach);
  if (target.kind !== 'wire' && target.kind !== 'point') return { move: connecting };
  const up = (): undefined => void editDrawing('Add connector', ({ sheet }) => materialise(sheet, target).sheet);
  return { rings: [target.at], cursor: 'crosshair', move: connecting, up };
}
