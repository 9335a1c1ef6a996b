import { useMemo } from 'react';
import { counted } from '../../../common/format.ts';
import type { Cover } from '../../../common/logic/netlist.ts';
import type { Layer, Shape } from '../../../common/scene.ts';
import type { Diagram } from '../../../dcvs/diagram.ts';
import { instanceKey, nodesLeadingTo } from '../../../escher/inspect/copies.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { useView } from '../../store/view.ts';
import { useViewer } from '../../viewer/state.ts';
import { chainOf, isSelected, probeLayers, useOrigin, useProbe, type Probe } from '../kit/index.ts';
import { coneOf, firstReaders, inputsOf } from './owners.ts';
import { useDcvs, useResult } from './store.ts';

/** The path to one copy of a call: the picked one if the pick lies in or around a copy, and otherwise the first. */
function pathToCall(layout: Layout, label: string, picked: readonly string[] = []): string[] | undefined {
  const leading = nodesLeadingTo(layout, (node) => node.label === label);
  const path: string[] = [];
  for (let { node } = layout.top; node.label !== label;) {
    const ways = node.instances.filter((instance) => leading.has(instance.node));
    const way = ways.find((instance) => instanceKey(instance) === picked[path.length]) ?? ways.at(0);
    if (!way) return undefined;
    path.push(way.name);
    node = way.node;
  }
  return path;
}

/** A probe whose parts are the function's inputs, and words on what is lit. */
export function useInputProbe(): { probe: Probe; status?: string } {
  const { input, source, output } = useDcvs();
  const tree = useResult()?.gates[output]?.tree;
  const [place, picked] = [useView(), useViewer((viewer) => viewer.picked)];
  const { shown, changed } = useOrigin(source?.origin);
  const layout = source && !changed ? shown?.layout : undefined;
  const traced = useMemo(() => {
    const above = layout && input && pathToCall(layout, input.name, picked);
    if (!above) return undefined;
    const { netlist } = input;
    const cone = coneOf(netlist, output);
    const pathOf = (owner?: string): string => (owner === undefined ? '' : [...above, owner].join('/'));
    // The instances that have no block here count as parts too, so that each has one colour in every picture.
    const owners = [...firstReaders(netlist, cone), ...new Set(netlist.covers.map(({ owner }) => owner))];
    return { netlist, cone, pathOf, paths: owners.map(pathOf), top: layout.top.node };
  }, [layout, input, output, picked]);
  const probe = useProbe(source?.origin, traced?.paths);

  return useMemo(() => {
    if (!traced || !tree) return { probe };
    const { netlist, cone, pathOf, top } = traced;
    const isChosen = ({ owner }: Cover): boolean => isSelected(chainOf(top, pathOf(owner)), place, picked);
    const { inputs: lit, read } = inputsOf(netlist, cone, cone.filter(isChosen));
    const blocks = counted(tree.blocks.filter((block) => lit.includes(block.input)).length, 'block');
    const status =
      lit.length > 0
        ? `${blocks} lit, on the inputs that ${read ? 'the selection reads' : 'reach the selection'}`
        : netlist.covers.some(isChosen)
          ? `The selection feeds other outputs, but not ${netlist.outputs[output]}.`
          : 'Click a block to select the instance that reads its input.';
    return { probe: { ...probe, lit }, status };
  }, [traced, tree, probe, place, picked, output]);
}

/** What to paint over a tree whose blocks have these outlines. */
export function blockProbeLayers(probe: Probe, { blocks }: Diagram, outlines: readonly Shape[]): Layer[] {
  return probeLayers(probe, (input) => outlines.filter((_, block) => blocks[block].input === input), { sheer: true });
}

export function useBlockOverlay(tree: Diagram, outlines: readonly Shape[]): { probe: Probe; overlay: Layer[] } {
  const { probe } = useInputProbe();
  return useMemo(() => ({ probe, overlay: blockProbeLayers(probe, tree, outlines) }), [probe, tree, outlines]);
}
