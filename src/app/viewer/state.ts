import { create } from 'zustand';
import type { Layout } from '../../escher/layout/layout.ts';
import type { Instance, NestingNode } from '../../escher/unwind/nesting-node.ts';
import { Camera, visibleBounds } from '../canvas/camera.ts';
import { openCell, reveal } from '../store/document.ts';
import { useUnwound } from '../store/unwound.ts';
import { select, useView } from '../store/view.ts';
import {
  boundsOf,
  flatNet,
  instanceKey,
  keysOf,
  pathOf,
  withFold,
  type Copy,
  type Folds,
} from '../../escher/inspect/copies.ts';
import { useOverlay } from './overlay.ts';
import type { Painted } from './paint/paint-layout.ts';
import type { Colouring } from './paint/colouring.ts';
import { longerSide } from './paint/visible.ts';
import { siteOfCopy, siteOfNet } from './selection.ts';

export interface ViewerState {
  folds?: Folds;
  colouring: Colouring;
  /** The path of the copy that was clicked, as instance keys. */
  picked?: readonly string[];
  /** The instance whose values the drawing shows. Unlike `picked`, it outlasts a change of selection. */
  instance: readonly string[];
  /** Whether the pointer is a ruler. */
  measuring?: boolean;
  /** The flat net that was clicked. */
  litNet?: number;
  /** The nodes of the nesting graph that were clicked. */
  litNodes?: ReadonlySet<NestingNode>;
}

export const useViewer = create<ViewerState>(() => ({ colouring: 'depth', instance: [] }));

/** What the last painting of the layout had in it. */
export const usePainted = create<Painted>(() => ({ deepest: 0, netLabelsHidden: false }));

/** Pixels round a fitted layout, for the names of its ports. */
export const PORT_MARGIN = 38;

const SEEN_PIXELS = 12;

export const layoutCamera = new Camera({ padding: PORT_MARGIN, maxFitScale: 34, maxScale: 90 });

export function setDepth(depth: number): void {
  useView.setState({ depth });
  useViewer.setState({ folds: undefined });
}

export function setOpen(copy: Copy, open: boolean): void {
  useViewer.setState(({ folds }) => ({ folds: withFold(folds, keysOf(copy), open) }));
}

/** Opens the drawing of the instance at the end of a chain from the top, and marks that instance. */
export function stepTo({ top }: Layout, chain: readonly Instance[]): void {
  const { node } = chain.at(-1) ?? top;
  const keys = chain.map(instanceKey);
  openCell(node.cell, node.case);
  useViewer.setState({ picked: keys.length > 0 ? keys : undefined, instance: keys });
}

/** Marks a copy, and selects the subcell that made it. While values are on show, its own drawing opens instead. */
export function pickCopy(copy: Copy): void {
  const { shown } = useUnwound.getState();
  if (shown && useOverlay.getState().overlay?.netLabel) return stepTo(shown.layout, pathOf(copy));
  reveal(siteOfCopy(copy));
  useViewer.setState({ picked: copy.parent && keysOf(copy), instance: keysOf(copy) });
}

/** Picks a copy, opens the boxes that hide it, and brings it into view if it is outside or too small to see. */
export function goToCopy(copy: Copy): void {
  pickCopy(copy);
  const { folds } = useViewer.getState();
  if (copy.parent && (folds || copy.depth > useView.getState().depth)) setOpen(copy.parent, true);
  if (!copy.parent) return layoutCamera.fit();
  const [x0, y0, x1, y1] = visibleBounds(layoutCamera.view);
  const inside = copy.x0 >= x0 && copy.y0 >= y0 && copy.x1 <= x1 && copy.y1 <= y1;
  if (!inside || longerSide(copy) * layoutCamera.view.scale < SEEN_PIXELS) layoutCamera.show(boundsOf(copy));
}

/** Lights the whole of one of a copy's nets, and selects a wire that made it. */
export function pickNet(copy: Copy, net: number): void {
  const site = siteOfNet(copy, net);
  if (site.element) reveal(site);
  else select([]);
  useViewer.setState({ litNet: flatNet(copy.placed, net), ...(site.element && { instance: keysOf(copy) }) });
}

useView.subscribe((view, before) => {
  if (view.selection !== before.selection)
    useViewer.setState({ picked: undefined, litNet: undefined, litNodes: undefined });
});

useUnwound.subscribe(({ shown }, { shown: before }) => {
  if (shown === before) return;
  // Nets and nodes belong to one layout.
  useViewer.setState({ litNet: undefined, litNodes: undefined });
  if (shown?.call.cell !== before?.call.cell) {
    setDepth(Infinity);
    useViewer.setState({ instance: [] });
  }
  if (!shown) return;
  layoutCamera.setContent([0, 0, shown.layout.top.width, shown.layout.top.height]);
  if (shown.layout.top.node.label !== before?.layout.top.node.label || shown.layout.compact !== before.layout.compact)
    layoutCamera.fit();
});
