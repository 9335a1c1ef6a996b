import { memoised } from '../../common/memoised.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { NestingNode } from '../../escher/unwind/nesting-node.ts';
import type { Design, ElementId, End } from '../../escher/model/design.ts';
import type { Site } from '../../escher/unwind/diagnostic.ts';
import type { Place } from '../store/view.ts';
import { drawnWires, nodesLeadingTo, traceOf, type Copy } from '../../escher/inspect/copies.ts';

/** What a selection in the drawing stands for in the layout. */
export interface Selected {
  /** The nodes under which anything is selected. */
  leads: ReadonlySet<NestingNode>;
  isCopy(copy: Copy): boolean;
  /** The nets of a copy's block that are lanes of selected wires in that copy's drawing. */
  netsOf(copy: Copy): number[];
}

/** The wires that are selected, or that end on a selected pin or connector. */
function selectedWires(design: Design, place: Place, ids: ReadonlySet<ElementId>): Set<ElementId> {
  const cell = design.cells.find(({ id }) => id === place.cell);
  const wires = cell?.kind === 'composite' ? cell.cases.find(({ id }) => id === place.case)?.drawing.wires : undefined;
  const isSelected = (end: End): boolean => ids.has('connector' in end ? end.connector : end.pin);
  return new Set(
    wires?.filter(({ id, from, to }) => ids.has(id) || isSelected(from) || isSelected(to)).map(({ id }) => id),
  );
}

export function selectedIn(layout: Layout, design: Design, place: Place): Selected | undefined {
  if (place.selection.length === 0) return undefined;
  const ids = new Set(place.selection);
  const wires = selectedWires(design, place, ids);
  const isOpen = (node: NestingNode): boolean => node.cell === place.cell && node.case === place.case;
  const litIn = memoised(({ drawnNets }: NestingNode) =>
    drawnNets.map((drawn) => drawn.some((wire) => wires.has(wire))),
  );
  return {
    leads: nodesLeadingTo(layout, isOpen),
    isCopy(copy) {
      const { node, instance, parent } = copy;
      // A basic cell has no wires to light, and a dissolved one may have none left: the whole copy stands in.
      if (isOpen(node) && (node.kind === 'basic' || (!traceOf(copy).netOrigins && wires.size > 0))) return true;
      return instance !== undefined && parent !== undefined && isOpen(parent.node) && ids.has(instance.subcell);
    },
    netsOf(copy) {
      const { netOrigins = [] } = isOpen(copy.node) ? traceOf(copy) : {};
      const nets: number[] = [];
      for (let i = 0; i < netOrigins.length; i += 2) if (litIn(copy.node)[netOrigins[i]]) nets.push(netOrigins[i + 1]);
      return nets;
    },
  };
}

/** Every copy of some nodes of the nesting graph. */
export function copiesOfNodes(layout: Layout, nodes: ReadonlySet<NestingNode>): Selected {
  return {
    leads: nodesLeadingTo(layout, (node) => nodes.has(node)),
    isCopy: ({ node }) => nodes.has(node),
    netsOf: () => [],
  };
}

/** The element of a drawing that made a copy. */
export function siteOfCopy({ node, instance, parent }: Copy): Site {
  const { cell, case: caseId } = parent?.node ?? node;
  return { cell, case: caseId, element: instance?.subcell };
}

/** A wire of a copy's drawing that one of its block's nets is a lane of. */
export function siteOfNet(copy: Copy, net: number): Site {
  return { cell: copy.node.cell, case: copy.node.case, element: drawnWires(copy, net).at(0) };
}
