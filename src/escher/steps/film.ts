import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import type { Layer } from '../../common/scene.ts';
import type { Palette } from '../depict/look.ts';
import { figuresOf } from '../layout/figures.ts';
import { LayoutBuilder } from '../layout/layout-builder.ts';
import type { Block, Layout } from '../layout/layout.ts';
import type { Call, Design } from '../model/design.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import { buildCircuit } from '../unwind/circuit.ts';
import { describeDiagnostic } from '../unwind/diagnostic.ts';
import * as captions from './captions.ts';
import type { Level } from './captions.ts';
import { closeUp, type Keyframe } from './keyframe.ts';
import { Framer } from './framer.ts';
import { glideBetween, type Glide } from './glide.ts';
import { bundlesIn, type Stage } from './interior.ts';
import { MAX_PLAYED_LEVELS, MAX_PLAYED_PARTS } from './limits.ts';
import { PartialLayouts } from './partial-layout.ts';
import type { PHASES } from './phases.ts';

interface Words {
  phase: keyof typeof PHASES;
  /** The depth of the instances that it works on; absent if it works on all. */
  level?: number;
  /** The call that it shows in close-up. */
  subject?: string;
  caption: string;
}

/** A frame of the film. `from` replaces the frame before it, where the two would not have the same strands. */
export interface Shot extends Words {
  frame: Keyframe;
  from?: Keyframe;
}

export interface Step extends Words {
  /** From the step before; the first step's stands still. */
  glide: Glide;
  ornaments: Layer[];
}

export interface FilmRequest {
  design: Design;
  call: Call;
  palette: Palette;
}

/** So many levels get steps of their own. After them each step takes twice as many levels as the one before. */
const SINGLE_LEVELS = 8;

function checkSize(nodes: CircuitNode[]): void {
  const parts = new Map<CircuitNode, number>();
  for (const node of nodes) {
    const inside = node.children.reduce((sum, child) => sum + (parts.get(child) ?? 0), 0);
    parts.set(node, 1 + node.info.lanes + inside);
  }
  const top = nodes[nodes.length - 1];
  const limits = [
    [parts.get(top) ?? 0, MAX_PLAYED_PARTS, 'instances and pins'],
    [top.info.height, MAX_PLAYED_LEVELS, 'levels'],
  ] as const;
  for (const [has, limit, what] of limits) {
    if (has <= limit) continue;
    throw new InputError(
      `${top.info.label} has ${formatNumber(has)} ${what}, and the steps are played for up to ${formatNumber(limit)}. Smaller arguments show the same steps.`,
    );
  }
}

/** The composite calls at each depth. */
function levelsOf(top: CircuitNode): Level[] {
  const levels: Level[] = [new Map([[top, 1]])];
  for (const level of levels) {
    const next: Level = new Map();
    for (const [node, copies] of level) {
      for (const child of node.children) if (child.drawing) next.set(child, (next.get(child) ?? 0) + copies);
    }
    if (next.size > 0) levels.push(next);
  }
  return levels;
}

function widestBus(nodes: CircuitNode[], { top }: Layout, depth: number): { node: CircuitNode; lanes: number } {
  let blocks = new Set([top]);
  for (let i = 0; i < depth; i++) blocks = new Set([...blocks].flatMap(({ children }) => children.map((c) => c.block)));
  const blockOf = new Map([...blocks].map((block) => [block.node, block]));
  const widths = nodes.map((node) => {
    const bundles = bundlesIn({ node, block: blockOf.get(node.info) as Block });
    return { node, lanes: bundles.reduce((most, { lanes }) => Math.max(most, lanes.length), 0) };
  });
  return widths.sort((a, b) => b.lanes - a.lanes)[0];
}

/** One level in full: its drawings, then their groups, then their buses, leaving out what the `subjects` have none of. */
function* levelShots(
  level: Level,
  subjects: CircuitNode[],
  depth: number,
  layout: Layout,
  framer: Framer,
): Generator<Shot> {
  const group = captions.largestGroup(subjects);
  const bus = widestBus(subjects, layout, depth);
  const splits = bus.lanes > 1;
  const shot = (phase: Words['phase'], stage: Stage, subject: CircuitNode, caption: string): Shot => ({
    ...{ phase, caption, level: depth, subject: subject.info.label },
    frame: closeUp(framer.levelFrame(layout, depth, stage), subject.info.label),
  });
  const first = group?.node ?? bus.node;
  if (depth === 0) yield shot('drawing', 'drawn', first, captions.drawingCaption(first));
  else yield shot('grow', group || splits ? 'drawn' : 'split', first, captions.growCaption(level, first));
  if (group) yield shot('groups', splits ? 'expanded' : 'split', group.node, captions.groupsCaption(group));
  if (splits) yield shot('buses', 'split', bus.node, captions.busesCaption(bus.node, bus.lanes));
}

/** A level is shown in full if it is one of the first two, or has a drawing that has not been seen yet. */
function* openingShots(levels: Level[], partial: PartialLayouts, framer: Framer): Generator<Shot> {
  const seen = new Set<CircuitNode['drawing']>();
  for (let depth = 0, done = -1; done < levels.length - 1;) {
    const level = levels[depth];
    const layout = partial.layout(depth + 1);
    const stride = depth - done;
    const subjects = [...level.keys()].filter(({ drawing }) => depth < 2 || !seen.has(drawing));
    for (const { drawing } of subjects) seen.add(drawing);
    if (stride === 1 && subjects.length > 0) yield* levelShots(level, subjects, depth, layout, framer);
    else {
      const caption = captions.repeatCaption(stride, level);
      yield { phase: 'grow', level: depth, caption, frame: framer.levelFrame(layout, depth, 'split') };
    }
    done = depth;
    depth = Math.min(levels.length - 1, depth + (depth < SINGLE_LEVELS ? 1 : 2 * stride));
  }
}

/**
 * The frames of an unwinding, from the drawing to the compacted layout. Each is the layout's own work on the circuit as
 * far as it is unwound by then. Throws InputError if the call is past a limit.
 */
export function* shotsOf({ design, call, palette }: FilmRequest): Generator<Shot> {
  const { nodes, diagnostics } = buildCircuit(design, call);
  const top = nodes.at(-1);
  if (!top) throw new InputError(describeDiagnostic(diagnostics[0]));
  checkSize(nodes);
  const framer = new Framer(nodes, palette);
  const builder = new LayoutBuilder();
  if (!top.drawing) {
    const frame = framer.flatFrame(builder.build(nodes, false));
    return yield { phase: 'drawing', level: 0, caption: captions.drawingCaption(top), frame };
  }

  const partial = new PartialLayouts(nodes);
  const levels = levelsOf(top);
  yield* openingShots(levels, partial, framer);

  const [roomy, compact] = [false, true].map((compacted) => builder.build(nodes, compacted));
  const [jogged, straight, compacted] = [partial.layout(levels.length), roomy, compact].map(figuresOf);
  const frame = framer.levelFrame(roomy, Infinity, 'split');
  yield { phase: 'jogs', caption: captions.jogsCaption(jogged, straight), frame };
  const [from, last] = [roomy, compact].map((layout) => framer.flatFrame(layout));
  yield { phase: 'compact', caption: captions.compactCaption(straight, compacted), frame: last, from };
}

export function* stepsOf(request: FilmRequest): Generator<Step> {
  let previous: Keyframe | undefined;
  for (const { frame, from, ...words } of shotsOf(request)) {
    const ornaments = [...frame.ornaments, ...frame.outside];
    yield { ...words, glide: glideBetween(from ?? previous ?? frame, frame), ornaments };
    previous = frame;
  }
}
