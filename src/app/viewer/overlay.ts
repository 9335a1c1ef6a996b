import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Point } from '../../escher/model/design.ts';
import type { Viewport } from '../canvas/camera.ts';
import type { Painter } from '../canvas/CanvasView.tsx';

export interface Action {
  /** Says what a click does. */
  hint: string;
  run(shift: boolean): void;
}

/** What a panel adds to the unwound layout on show. Nets are numbered as in `flatNetlist`; points are in grid units. */
export interface ViewerOverlay {
  /** A colour for a net's wires, once the view is close enough to tell wires apart. */
  netColour?(net: number): string | undefined;
  /** A short text, such as a value, shown where a basic cell drives the net once there is room; and on hover. */
  netLabel?(net: number): string | undefined;
  /** By net: 2 lights it, 1 lights it thinly, and the rest of the layout steps back. */
  lit?: Uint8Array;
  /** An instance to mark, as instance keys, in place of the one that was clicked. */
  marked?: readonly string[];
  /** Paints over the layout. */
  paint?: Painter;
  /** Pixels to keep free round the layout when it is fitted. What `paint` puts there replaces the ports' names. */
  margin?: number;
  /** What a click at this point would do, if anything. It comes before the viewer's own clicks. */
  actionAt?(point: Point, view: Viewport): Action | undefined;
  /** Buttons for the card of a wire that was clicked. */
  netActions?(net: number): ReactNode;
  /** Takes the place of the legend of the instances' colours, which are then left plain. */
  legend?: ReactNode;
}

export const useOverlay = create<{ overlay?: ViewerOverlay }>(() => ({}));

/** Shows an overlay while the component is mounted. The viewer paints again whenever the object changes. */
export function useViewerOverlay(overlay: ViewerOverlay | undefined): void {
  useEffect(() => {
    useOverlay.setState({ overlay });
    return () => useOverlay.setState({ overlay: undefined });
  }, [overlay]);
}
