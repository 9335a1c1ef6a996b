import { memoised } from '../../common/memoised.ts';
import type { Block, Layout } from '../../escher/layout/layout.ts';
import type { NestingNode } from '../../escher/unwind/nesting-node.ts';
import type { Design, ElementId, End } from '../../escher/model/design.ts';
import type { Site } from '../../escher/unwind/diagnostic.ts';
import type { Place } from '../store/view.ts';
import { nodesLeadingTo, type Copy } from '../../escher/inspect/copies.ts';

/** What a selection in the drawing stands for in the layout. */
export interface Selected {
  /** The nodes under which anything is selected. */
  leads: ReadonlySet<NestingNode>;
  isCopy(copy: Copy): boolean;
  /** A block's own nets that are lanes of selected wires. */
  netsOf(block: Block): ReadonlySet<number>;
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
  return {
    leads: nodesLeadingTo(layout, isOpen),
    isCopy({ node, instance, parent, region }) {
      // A basic cell has no wires to light, and a dissolved one has none of its own left: the whole copy stands in.
      if (isOpen(node) && (node.kind === 'basic' || (region >= 0 && wires.size > 0))) return true;
      return instance !== undefined && parent !== undefined && isOpen(parent.node) && ids.has(instance.subcell);
    },
    netsOf: memoised(({ node, netOrigins }: Block) => {
      const nets = new Set<number>();
      if (!isOpen(node)) return nets;
      const lit = node.drawnNets.map((drawn) => drawn.some((wire) => wires.has(wire)));
      for (let i = 0; i < netOrigins.length; i += 2) if (lit[netOrigins[i]]) nets.add(netOrigins[i + 1]);
      return nets;
    }),
  };
}

/** Every copy of some nodes of the nesting graph. */
export function copiesOfNodes(layout: Layout, nodes: ReadonlySet<NestingNode>): Selected {
  const none = new Set<number>();
  return {
    leads: nodesLeadingTo(layout, (node) => nodes.has(node)),
    isCopy: ({ node }) => nodes.has(node),
    netsOf: () => none,
  };
}

/** The element of a drawing that made a copy. */
export function siteOfCopy({ node, instance, parent }: Copy): Site {
  const { cell, case: caseId } = parent?.node ?? node;
  return { cell, case: caseId, element: instance?.subcell };
}

/** A drawn wire that one of a block's nets is a lane of. */
export function siteOfNet({ node, netOrigins }: Block, net: number): Site {
  let element: ElementId | undefined;
  for (let i = 0; i < netOrigins.length && !element; i += 2)
    if (netOrigins[i + 1] === net) element = node.drawnNets[netOrigins[i]][0];
  return { cell: node.cell, case: node.case, element };
}
