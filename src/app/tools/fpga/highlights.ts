import { categoryColour } from '../../../common/colour.ts';
import { counted } from '../../../common/format.ts';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import { rectShape, type Layer, type Shape } from '../../../common/scene.ts';
import { NONE, type Circuit } from '../../../fpga/circuit.ts';
import { chipOf, criticalPathShapes, highlightLayers, type Drawing } from '../../../fpga/picture/drawings.ts';
import { SEGMENT_KINDS } from '../../../fpga/fabric.ts';
import { holdingsOfRouting } from '../../../fpga/picture/conflict-graph.ts';
import { parseId } from '../../../fpga/picture/geometry.ts';
import type { FpgaResult } from '../../../fpga/result.ts';
import { probeLayers, type Probe } from '../kit/index.ts';
import type { FpgaState } from './store.ts';

const NAMED_NETS = 8;

const veilOver = (bounds: Bounds): Layer => ({ shapes: [rectShape(bounds)], fill: 'paper', opacity: 0.55 });

/** The selected nets and, on a result, its critical path. */
export function overlayOf(
  drawing: Drawing,
  { selected, showCriticalPath, view }: Pick<FpgaState, 'selected' | 'showCriticalPath' | 'view'>,
  result?: FpgaResult,
): Layer[] {
  const nets = selected.map((net, place) => ({ shapes: drawing.netShapes(net), colour: categoryColour(place) }));
  const path =
    result && showCriticalPath ? [{ shapes: criticalPathShapes(result, view), colour: 'danger' as const }] : [];
  return highlightLayers(drawing.scene, [...path, ...nets]);
}

export function blockProbeLayers(probe: Probe, result?: FpgaResult): Layer[] {
  if (!result) return [];
  const { geometry } = chipOf(result.placement.architecture);
  const boxOf = (block: number): Shape[] => [
    rectShape(geometry.block(result.placement, block), { label: result.circuit.blocks[block].name }),
  ];
  // Tracks and pads have colours too, which would be taken for those of instances.
  const veil = probe.groups.size > 0 ? [veilOver(geometry.bounds)] : [];
  return [...veil, ...probeLayers(probe, boxOf)];
}

/** The nets that a shape stands for: its own, the one that a block drives or a pad reads, or all in a channel. */
export function netsAt(id: string, circuit: Circuit, result?: FpgaResult): number[] {
  const { kind, index } = parseId(id);
  if (kind === 'net') return [index];
  if (kind === 'block') {
    const { output, inputs } = circuit.blocks[index];
    return output === NONE ? inputs : [output];
  }
  if (!result) return [];
  const { net, segment } = holdingsOfRouting(result.routing);
  return [...new Set(net.filter((_, wire) => segment[wire] === index))];
}

/** Blocks carry their own tips. */
export function tipAt(id: string, circuit: Circuit, result?: FpgaResult): string | undefined {
  const { kind, index } = parseId(id);
  if (kind === 'net') {
    const { name, driver, sinks } = circuit.nets[index];
    const tracks = result?.routing.track.subarray(...result.routing.firstWire.subarray(index, index + 2));
    const used = [...new Set(tracks)].sort((a, b) => a - b);
    const wires = tracks
      ? [`${counted(tracks.length, 'wire')} on ${used.length > 1 ? 'tracks' : 'track'} ${used.join(', ')}`]
      : [];
    return [name, `From ${circuit.blocks[driver].name} to ${counted(sinks.length, 'sink')}`, ...wires].join('\n');
  }
  if (kind === 'block' || !result) return undefined;
  const { fabric } = chipOf(result.placement.architecture).geometry;
  const [x, y] = fabric.positionOf(index);
  const nets = netsAt(id, circuit, result);
  const load = result.routing.segment.filter((segment) => segment === index).length;
  return [
    `${SEGMENT_KINDS[fabric.kindOf(index)]} (${x}, ${y})`,
    `${counted(load, 'wire')} wanted, room for ${result.width}`,
    ...nets.slice(0, NAMED_NETS).map((net) => circuit.nets[net].name),
  ].join('\n');
}
