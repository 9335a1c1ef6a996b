import { create } from 'zustand';
import type { NestingNode } from '../../escher/unwind/nesting-node.ts';
import { Camera, visibleBounds } from '../canvas/camera.ts';
import { reveal } from '../store/document.ts';
import { useUnwound } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import {
  boundsOf,
  flatNet,
  instanceKey,
  pathOf,
  withFold,
  type Copy,
  type Folds,
} from '../../escher/inspect/copies.ts';
import type { Colouring } from './paint/colouring.ts';
import { longerSide } from './paint/visible.ts';
import { siteOfCopy, siteOfNet } from './selection.ts';

export interface ViewerState {
  folds?: Folds;
  colouring: Colouring;
  /** The path of the copy that was clicked, as instance keys. */
  picked?: readonly string[];
  /** The flat net that was clicked. */
  litNet?: number;
  /** The nodes of the nesting graph that were clicked. */
  litNodes?: ReadonlySet<NestingNode>;
}

export const useViewer = create<ViewerState>(() => ({ colouring: 'depth' }));

/** Pixels round a fitted layout, for the names of its ports. */
export const PORT_MARGIN = 38;

const SEEN_PIXELS = 12;

export const layoutCamera = new Camera({ padding: PORT_MARGIN, maxFitScale: 34, maxScale: 90 });

export function keysOf(copy: Copy): string[] {
  return pathOf(copy).map(instanceKey);
}

export function setDepth(depth: number): void {
  useView.setState({ depth });
  useViewer.setState({ folds: undefined });
}

export function setOpen(copy: Copy, open: boolean): void {
  useViewer.setState(({ folds }) => ({ folds: withFold(folds, keysOf(copy), open) }));
}

/** Marks a copy, and selects the subcell that made it. */
export function pickCopy(copy: Copy): void {
  reveal(siteOfCopy(copy));
  useViewer.setState({ picked: copy.parent && keysOf(copy) });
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
export function pickNet({ placed }: Copy, net: number): void {
  reveal(siteOfNet(placed.block, net));
  useViewer.setState({ litNet: flatNet(placed, net) });
}

useView.subscribe((view, before) => {
  if (view.selection !== before.selection)
    useViewer.setState({ picked: undefined, litNet: undefined, litNodes: undefined });
});

useUnwound.subscribe(({ shown }, { shown: before }) => {
  if (shown === before) return;
  // Nets and nodes belong to one layout.
  useViewer.setState({ litNet: undefined, litNodes: undefined });
  if (shown?.call.cell !== before?.call.cell) setDepth(Infinity);
  if (!shown) return;
  layoutCamera.setContent([0, 0, shown.layout.top.width, shown.layout.top.height]);
  if (shown.layout.top.node.label !== before?.layout.top.node.label || shown.layout.compact !== before.layout.compact)
    layoutCamera.fit();
});
