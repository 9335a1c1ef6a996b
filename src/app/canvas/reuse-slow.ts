import { screenPoint, toScreen, toWorld, type Painter, type Viewport } from './camera.ts';

/** A picture that takes longer than this leaves too little of a frame for the browser to show it. */
const SLOW_MS = 13;
const REST_MS = 100;
/** While the camera keeps moving, a slow picture is painted again after this many times its cost. */
const REFRESH_COSTS = 8;

function copyOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  copy.getContext('2d')?.drawImage(canvas, 0, 0);
  return copy;
}

/**
 * Keeps pan and zoom smooth where a picture is too slow to paint in every frame, as a huge layout is on a slow machine.
 * Between true paintings the last one moves with the camera, and `repaint` asks for a true one once the camera rests.
 */
export function reuseSlowPictures(paint: Painter, repaint: () => void): Painter {
  let taken: (Viewport & { picture: HTMLCanvasElement; until: number }) | undefined;
  let slowFrames = 0;
  let timer: number | undefined;
  function rest(): void {
    taken = undefined;
    repaint();
  }
  return (context, view) => {
    clearTimeout(timer);
    const start = performance.now();
    if (taken && start < taken.until) {
      const { x, y } = toScreen(view, toWorld(taken, screenPoint(0, 0)));
      const zoom = view.scale / taken.scale;
      context.drawImage(taken.picture, x, y, taken.width * zoom, taken.height * zoom);
      timer = window.setTimeout(rest, REST_MS);
      return;
    }
    paint(context, view);
    const cost = performance.now() - start;
    // One slow frame may only be a cache filling.
    slowFrames = cost > SLOW_MS ? slowFrames + 1 : 0;
    const until = start + REFRESH_COSTS * cost;
    taken = slowFrames >= 2 ? { ...view, picture: copyOf(context.canvas), until } : undefined;
  };
}
