import type { Inks } from '../../common/colour.ts';
import type { Layer } from '../../common/scene.ts';
import { paintLayers } from './paint.ts';
import type { View } from './view.ts';

/** A scene that takes longer to paint is stretched while the camera moves. */
const SLOW_MS = 30;
const SETTLE_MS = 120;

interface Painted {
  layers: readonly Layer[];
  inks: Inks;
  view: View;
  ratio: number;
  ms: number;
}

const sameView = (a: View, b: View): boolean => (Object.keys(a) as (keyof View)[]).every((key) => a[key] === b[key]);

/** Keeps a scene as a bitmap, so that hovering and panning stay smooth however many shapes it has. */
export class Backdrop {
  private readonly bitmap = document.createElement('canvas');
  private painted?: Painted;
  private settling?: ReturnType<typeof setTimeout>;

  /** `repaint` must have `draw` called again. */
  draw(context: CanvasRenderingContext2D, layers: readonly Layer[], view: View, inks: Inks, repaint: () => void): void {
    clearTimeout(this.settling);
    let { painted } = this;
    const current = painted?.layers === layers && painted.inks === inks && painted.ratio === devicePixelRatio;
    if (!painted || !current || (painted.ms < SLOW_MS && !sameView(painted.view, view))) {
      painted = this.painted = this.paint(context.canvas, layers, view, inks);
    } else if (!sameView(painted.view, view)) {
      this.settling = setTimeout(() => {
        this.painted = undefined;
        repaint();
      }, SETTLE_MS);
    }
    const zoom = view.scale / painted.view.scale;
    const [dx, dy] = [view.left - painted.view.left * zoom, view.top - painted.view.top * zoom];
    context.save();
    context.setTransform(zoom, 0, 0, zoom, dx * painted.ratio, dy * painted.ratio);
    context.drawImage(this.bitmap, 0, 0);
    context.restore();
  }

  private paint({ width, height }: HTMLCanvasElement, layers: readonly Layer[], view: View, inks: Inks): Painted {
    const began = performance.now();
    const context = Object.assign(this.bitmap, { width, height }).getContext('2d');
    if (context) paintLayers(context, layers, view, inks);
    return { layers, inks, view, ratio: devicePixelRatio, ms: performance.now() - began };
  }
}
