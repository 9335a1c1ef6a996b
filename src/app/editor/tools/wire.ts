import { samePoint } from '../../../common/geometry/plane.ts';
import { sparePin, type Target } from '../../../escher/edit/wiring/connect.ts';
import { drawWire, type Drawn, type WireMode } from '../../../escher/edit/wiring/draw.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import { drawTap, WIRE_ENDS, type Tapped } from '../../../escher/edit/taps.ts';
import type { Point } from '../../../escher/model/design.ts';
import { editDrawing } from '../open.ts';
import { scopeFor } from '../scope.ts';
import { selectElements } from '../selection.ts';
import { editInPlace } from '../state.ts';
import { targetAt } from './hit.ts';
import { hasLeft, type Input, type ToolState } from './tool.ts';

const LABELS: Record<Drawn['made'], string> = {
  wire: 'Draw wire',
  chain: 'Make chain',
  rail: 'Make rail',
  spread: 'Spread bus',
  end: 'Draw wire',
};
const SHORTCUT_HINTS: Record<Drawn['made'], string | undefined> = {
  wire: undefined,
  chain: 'A chain: each member to the next. Hold Alt for one wire.',
  rail: 'A rail: one net to every member. Hold Alt for one wire.',
  spread: 'The bus spreads over the members: each gets its share. Hold Alt for one wire.',
  end: 'One wire to this member alone, as the others are wired already.',
};

interface Attempt {
  to: Target;
  mode: WireMode;
  drawn?: Drawn;
  /** In place of `drawn`, if the wire takes lanes of a bus. */
  tapped?: Tapped;
}

function pinAtEdge(sheet: Sheet, target: Target): string {
  return sparePin(sheet, target) ? 'the free pin of this side' : 'a new pin';
}

function wiringHint(sheet: Sheet, { to, drawn }: Attempt): string {
  if (!drawn) return 'Go to a pin, a wire or an edge. Escape cancels.';
  if (to.kind === 'end' && 'member' in to.end)
    return SHORTCUT_HINTS[drawn.made] ?? 'One wire to this member. Hold Shift for a rail to every member.';
  if (to.kind === 'point') return 'Click to turn a corner, and again to stop here. Escape cancels.';
  return SHORTCUT_HINTS[drawn.made] ?? (to.kind === 'edge' ? `Ends on ${pinAtEdge(sheet, to)}.` : 'Escape cancels.');
}

/** Says which wiring a release would make, and whether its width is known. */
function hintFor(sheet: Sheet, tried: Attempt): string {
  if (tried.tapped) return 'A tap: then choose which lanes of the bus it takes. Hold Alt to join all of them.';
  const asks = tried.drawn?.guessed && tried.to.kind !== 'point';
  return `${wiringHint(sheet, tried)}${asks ? ' Then type its width.' : ''}`;
}

function finishTap({ sheet, wire, ends }: Tapped): void {
  editDrawing('Draw tap', () => sheet);
  selectElements([wire]);
  editInPlace(...ends.map((end) => ({ kind: 'lanes', id: wire, at: WIRE_ENDS.indexOf(end) }) as const));
}

/** A wire that follows the pointer. `held` is true while the press that began it lasts, so that its release ends it. */
function following(from: Target, via: Point[], bus: boolean, held: boolean): ToolState {
  let last: Attempt | undefined;

  function attempt({ open, at, reach, shift, alt }: Input): Attempt {
    const { sheet, cell, address } = open;
    const to = targetAt(sheet, at, reach);
    const mode = alt ? 'plain' : shift ? 'rail' : bus ? 'bus' : 'auto';
    if (last && samePoint(last.to.at, to.at) && last.mode === mode) return last;
    if (cell.kind === 'basic') return { to, mode };
    const stroke = { from, to, via, mode } as const;
    const host = { cell, case: address.case };
    const tapped = drawTap(sheet, host, stroke, scopeFor(open));
    return (last = { to, mode, tapped, drawn: tapped ? undefined : drawWire(sheet, host, stroke) });
  }

  function move(input: Input): ToolState {
    const tried = attempt(input);
    const rings = [from.at, ...via, ...(tried.to.kind === 'point' ? [] : [tried.to.at])];
    return { ...state, rings, draft: (tried.tapped ?? tried.drawn)?.sheet, hint: hintFor(input.open.sheet, tried) };
  }

  function up(input: Input): ToolState | undefined {
    const { to, drawn, tapped } = attempt(input);
    const corner = via.at(-1);
    if (!held && to.kind === 'point' && !samePoint(to.at, corner ?? from.at)) {
      return following(from, [...via, to.at], bus, false).move?.(input);
    }
    if (tapped) finishTap(tapped);
    if (!drawn) return undefined;
    editDrawing(bus && drawn.made === 'wire' ? 'Draw bus' : LABELS[drawn.made], () => drawn.sheet);
    const old = new Set(input.open.sheet.drawing.wires.map(({ id }) => id));
    const last = drawn.sheet.drawing.wires.findLast(({ id }) => !old.has(id));
    selectElements(drawn.made === 'wire' && last ? [last.id] : []);
    if (drawn.guessed) editInPlace({ kind: 'width', id: drawn.guessed });
    return undefined;
  }

  const state: ToolState = { busy: true, cursor: 'crosshair', rings: [from.at], move, up };
  return state;
}

export function pulling(from: Target, bus: boolean): ToolState {
  return following(from, [], bus, true);
}

/** A wire is drawn by a drag, or by a click at each end and at any corners between. */
export function wiring(bus: boolean, input: Input): ToolState {
  const from = targetAt(input.open.sheet, input.at, input.reach);
  const pressed: ToolState = {
    busy: true,
    cursor: 'crosshair',
    rings: [from.at],
    move: (next) => (hasLeft(input, next) ? pulling(from, bus).move?.(next) : pressed),
    up: (next) => following(from, [], bus, false).move?.(next),
  };
  return {
    cursor: 'crosshair',
    rings: [from.at],
    hint: from.kind === 'edge' ? `Starts on ${pinAtEdge(input.open.sheet, from)}.` : undefined,
    move: (next) => wiring(bus, next),
    down: () => pressed,
  };
}
