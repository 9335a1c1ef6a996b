import { clamp } from '../../../escher/edit/plane.ts';
import type { Point } from '../../../escher/model/design.ts';
import { camera } from '../state.ts';

/** In pixels: how near an edge a drag starts to pan, and how far past that it pans fastest. */
const ZONE = 10;
const FULL_SPEED_AT = 50;
const PIXELS_PER_MS = 0.6;
const LONGEST_FRAME_MS = 50;

function pull(at: number, size: number): number {
  return clamp((clamp(at, ZONE, size - ZONE) - at) / FULL_SPEED_AT, -1, 1);
}

/** Pans while a drag is held at or past the canvas's edge. `pointer` is where it is held, until it ends. */
export function panAtEdges(pointer: () => Point | undefined, onPan: () => void): void {
  let last: number | undefined;
  requestAnimationFrame(function frame(now) {
    const at = pointer();
    if (!at) return;
    const step = PIXELS_PER_MS * Math.min(LONGEST_FRAME_MS, now - (last ?? now));
    const [dx, dy] = [pull(at.x, camera.view.width) * step, pull(at.y, camera.view.height) * step];
    last = now;
    if (dx !== 0 || dy !== 0) {
      camera.panBy(dx, dy);
      onPan();
    }
    requestAnimationFrame(frame);
  });
}
