import { toScreen, toWorld, type Painter, type Viewport } from './camera.ts';

/** A picture that takes longer than this cannot be painted afresh in every frame. */
const SLOW_MS = 28;
const REST_MS = 140;

function copyOf(canvas: HTMLCanvasElement): HTMLCanvasElement {
  const copy = Object.assign(document.createElement('canvas'), { width: canvas.width, height: canvas.height });
  copy.getContext('2d')?.drawImage(canvas, 0, 0);
  return copy;
}

/**
 * Keeps pan and zoom smooth where a picture is too slow to paint, as a huge layout is on a slow machine: while the
 * camera moves, the last picture moves with it, and `repaint` asks for a true one as soon as the camera rests.
 */
export function steady(paint: Painter, repaint: () => void): Painter {
  let taken: (Viewport & { picture: HTMLCanvasElement }) | undefined;
  let slowFrames = 0;
  let timer: number | undefined;
  function rest(): void {
    taken = undefined;
    repaint();
  }
  return (context, view) => {
    clearTimeout(timer);
    if (taken) {
      const { x, y } = toScreen(view, toWorld(taken, { x: 0, y: 0 }));
      const zoom = view.scale / taken.scale;
      context.drawImage(taken.picture, x, y, taken.width * zoom, taken.height * zoom);
      timer = window.setTimeout(rest, REST_MS);
      return;
    }
    const start = performance.now();
    paint(context, view);
    // One slow frame may only be a cache filling.
    slowFrames = performance.now() - start > SLOW_MS ? slowFrames + 1 : 0;
    if (slowFrames >= 2) taken = { ...view, picture: copyOf(context.canvas) };
  };
}
