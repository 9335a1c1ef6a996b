import { boundsBetween, boundsOfRect } from '../../common/geometry/bounds.ts';
import type { Palette } from '../depict/look.ts';
import { childInstance, flatInstances, flatPoint, topInstance, type FlatInstance } from '../layout/flatten.ts';
import type { Block, Layout } from '../layout/layout.ts';
import type { Instance, NestingNode } from '../unwind/nesting-node.ts';
import type { CellId, Point } from '../model/design.ts';
import type { CircuitNode } from '../unwind/circuit-node.ts';
import type { Box, BoxKind, Keyframe, Strand } from './keyframe.ts';
import { interiorOf, type Interior, type Stage } from './interior.ts';
import { lanePoints, segmentsOfBlock } from './laid-wiring.ts';
import { dots, movedLayers, portNames } from './ornaments.ts';
import { WireGraph, type Segment } from './wire-graph.ts';

const TOP = 0;

function flatBounds(instance: FlatInstance, [x0, y0, x1, y1]: Box['bounds']): Box['bounds'] {
  return boundsBetween(flatPoint(instance, { x: x0, y: y0 }), flatPoint(instance, { x: x1, y: y1 }));
}

/** A spur has no like in another frame unless it lies just as it did, so it fades and does not glide. */
function spurOf(owner: number, points: Point[]): Strand {
  return { key: `spur ${JSON.stringify(points)}`, owner, points, bundled: false };
}

/** Turns layouts of one circuit into frames, and gives each instance the same id in all of them. */
export class Framer {
  private readonly ids = new Map<string, number>();
  private readonly hues = new Map<CellId, number>();
  private readonly circuitNodes: Map<NestingNode, CircuitNode>;

  constructor(
    nodes: CircuitNode[],
    private readonly palette: Palette,
  ) {
    this.circuitNodes = new Map(nodes.map((node) => [node.info, node]));
    for (const { info } of nodes.toReversed()) {
      if (info.kind === 'composite' && !this.hues.has(info.cell)) this.hues.set(info.cell, this.hues.size);
    }
  }

  private idOf(parent: number, { subcell, member }: Instance): number {
    const key = `${parent} ${member} ${subcell}`;
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size + 1);
    return this.ids.get(key) as number;
  }

  private box(node: NestingNode, ifComposite: BoxKind, place: Pick<Box, 'id' | 'parent' | 'bounds'>): Box {
    const kind = node.kind === 'composite' ? ifComposite : node.kind;
    return { ...place, kind, label: node.label, hue: this.hues.get(node.cell) ?? 0 };
  }

  private emptyFrame({ top }: Layout): Keyframe {
    const { layer, bounds } = portNames(top);
    return { boxes: [], strands: [], ornaments: [], outside: [layer], bounds };
  }

  /** An uncompacted layout whose instances at `depth` are at `stage`. Those above are done, and those below closed. */
  levelFrame(layout: Layout, depth: number, stage: Stage): Keyframe {
    const frame = this.emptyFrame(layout);
    const interiors = { above: new Map<Block, Interior>(), at: new Map<Block, Interior>() };
    const queue: { flat: FlatInstance; id: number; parent?: number }[] = [{ flat: topInstance(layout), id: TOP }];
    for (const { flat, id, parent } of queue) {
      const { block } = flat;
      const kind = flat.depth < depth ? 'open' : flat.depth === depth ? 'opened' : 'closed';
      const box = this.box(block.node, kind, { id, parent, bounds: boundsOfRect(flat) });
      frame.boxes.push(box);
      if (block.node.kind !== 'composite' || kind === 'closed') continue;

      const node = this.circuitNodes.get(block.node) as CircuitNode;
      const known = kind === 'open' ? interiors.above : interiors.at;
      const inside = { node, block, isTop: id === TOP, palette: this.palette };
      const interior = known.get(block) ?? interiorOf(kind === 'open' ? 'split' : stage, inside);
      known.set(block, interior);
      const move = (point: Point): Point => flatPoint(flat, point);
      for (const { lane, points, bundled } of interior.strands) {
        frame.strands.push({ key: `${id} ${lane}`, owner: id, points: points.map(move), bundled });
      }
      for (const spur of interior.spurs ?? []) frame.strands.push(spurOf(id, spur.map(move)));
      if (interior.own) {
        box.bounds = boundsOfRect({ x: 0, y: 0, ...interior.own.size });
        Object.assign(frame, { bounds: interior.own.bounds, outside: [] });
      }
      frame.ornaments.push(...movedLayers(interior.ornaments, move));
      for (const placement of block.children) {
        const { instance } = placement;
        const child = { id: this.idOf(id, instance), parent: id };
        const drawnBox = interior.drawnBox?.(instance);
        if (!drawnBox) queue.push({ ...child, flat: childInstance(flat, placement) });
        else frame.boxes.push(this.box(instance.node, 'closed', { ...child, bounds: flatBounds(flat, drawnBox) }));
      }
    }
    return frame;
  }

  /** Adds the boxes of an instance's dissolved parts, and answers with the id of each child's holder. */
  private addRegions(flat: FlatInstance, id: number, frame: Keyframe): [FlatInstance['placement'], number][] {
    const holders = [id];
    for (const region of flat.block.regions) {
      const parent = holders[region.region + 1];
      const place = { id: this.idOf(parent, region.instance), parent, bounds: flatBounds(flat, boundsOfRect(region)) };
      holders.push(place.id);
      frame.boxes.push(this.box(region.instance.node, 'open', place));
    }
    return flat.block.children.map((placement) => [placement, holders[placement.region + 1]]);
  }

  /** A whole layout, with strands from basic cell to basic cell: compaction moves wires from one instance to another. */
  flatFrame(layout: Layout): Keyframe {
    const frame = this.emptyFrame(layout);
    const segments: Segment[] = [];
    const stops: (Point & { id: number; lane: number })[] = [];
    // The walk is depth first, so a placement's holder is the one that was met last.
    const holders = new Map<FlatInstance['placement'], number>();
    for (const flat of flatInstances(layout)) {
      const { block, placement } = flat;
      const parent = holders.get(placement);
      const id = placement ? this.idOf(parent as number, placement.instance) : TOP;
      frame.boxes.push(this.box(block.node, 'open', { id, parent, bounds: boundsOfRect(flat) }));
      for (const [child, holder] of this.addRegions(flat, id, frame)) holders.set(child, holder);
      for (const [a, b] of segmentsOfBlock(block)) segments.push([flatPoint(flat, a), flatPoint(flat, b)]);
      if (id !== TOP && block.node.kind === 'composite') continue;
      lanePoints(block).forEach((point, lane) => stops.push({ ...flatPoint(flat, point), id, lane }));
    }
    stops.sort((a, b) => a.id - b.id || a.lane - b.lane);
    const graph = new WireGraph(segments, stops);
    for (const { to, points } of graph.paths(stops)) {
      frame.strands.push({ key: `to ${stops[to].id} ${stops[to].lane}`, owner: TOP, points, bundled: false });
    }
    for (const spur of graph.spurs()) frame.strands.push(spurOf(TOP, spur));
    frame.ornaments.push(dots(graph.branches(), this.palette));
    return frame;
  }
}
