import type { Layer } from '../../../common/scene.ts';
import type { Point } from '../../../escher/model/design.ts';
import type { ArraySize } from '../../../thermal/grid.ts';
import { MAX_HOTSPOTS } from '../../../thermal/limits.ts';
import type { Hotspot } from '../../../thermal/simulate.ts';
import { changeInputs } from './inputs.ts';
import { runner, useThermal } from './store.ts';

const BRUSH = { radius: 0.08, strength: 1.5 };

/** A stroke with one more dab at a point of the profile's picture, if that is on the die and a radius from the last. */
export function extendStroke(stroke: Hotspot[], point: Point, { nx, ny }: ArraySize): Hotspot[] {
  const [x, y] = [point.x / nx, point.y / ny];
  const last = stroke.at(-1);
  const crowded = last && Math.hypot((x - last.x) * nx, (y - last.y) * ny) < BRUSH.radius * Math.sqrt(nx * ny);
  return crowded || Math.min(x, y) < 0 || Math.max(x, y) > 1 ? stroke : [...stroke, { x, y, ...BRUSH }];
}

export function strokeLayer(stroke: Hotspot[], { nx, ny }: ArraySize): Layer {
  const shapes = stroke.map(({ x, y, radius }) => ({
    kind: 'circle' as const,
    x: x * nx,
    y: y * ny,
    r: radius * Math.sqrt(nx * ny),
  }));
  return { shapes, fill: '#ffffff', opacity: 0.3 };
}

export function addHotspots(stroke: Hotspot[]): void {
  const { simulation, strokes = [] } = useThermal.getState().inputs;
  const hotspots = [...simulation.hotspots, ...stroke];
  if (hotspots.length > MAX_HOTSPOTS)
    runner.setError(`There is room for ${MAX_HOTSPOTS} dabs of heat. Clear them to paint again.`);
  else if (stroke.length > 0)
    changeInputs({ simulation: { ...simulation, hotspots }, strokes: [...strokes, simulation.hotspots.length] });
}

export function undoStroke(): void {
  const { simulation, strokes = [] } = useThermal.getState().inputs;
  const hotspots = simulation.hotspots.slice(0, strokes.at(-1));
  changeInputs({ simulation: { ...simulation, hotspots }, strokes: strokes.slice(0, -1) });
}
