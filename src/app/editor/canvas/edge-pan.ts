import { clamp } from '../../../common/maths/clamp.ts';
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

/**
 * Pans while a drag is held at or past the canvas's edge. `pointer` is where it is held, if it is. Call the answer
 * whenever that changes.
 */
export function edgePanner(pointer: () => Point | undefined, onPan: () => void): () => void {
  let last: number | undefined;
  function push(): Point | undefined {
    const at = pointer();
    const by = at && { x: pull(at.x, camera.view.width), y: pull(at.y, camera.view.height) };
    return by && (by.x !== 0 || by.y !== 0) ? by : undefined;
  }
  function frame(): void {
    const [by, now] = [push(), performance.now()];
    const step = PIXELS_PER_MS * Math.min(LONGEST_FRAME_MS, now - (last ?? now));
    last = by && now;
    if (!by) return;
    camera.panBy(by.x * step, by.y * step);
    onPan();
    requestAnimationFrame(frame);
  }
  return () => {
    if (last !== undefined || !push()) return;
    last = performance.now();
    requestAnimationFrame(frame);
  };
}
