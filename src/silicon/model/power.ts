import type { Bounds } from '../../common/geometry/bounds.ts';
import { square } from './boxes.ts';
import type { Floorplan } from './floorplan.ts';
import { METALS, RAIL_WIDTH, ROW, SITE, TRACK, type LayerName, type Supply } from './process.ts';

export interface PowerShape {
  supply: Supply;
  layer: LayerName;
  box: Bounds;
}

/** The rails, the straps, and a stack of vias wherever a strap crosses a rail of its own. */
export function powerShapes({ core, rows, straps }: Floorplan): PowerShape[] {
  const shapes: PowerShape[] = straps.map(({ supply, box }) => ({ supply, layer: 'met4', box }));
  const [, met2, met3, met4] = METALS;
  for (let rail = 0; rail <= rows; rail++) {
    const [supply, y] = [rail % 2 ? 'VPWR' : 'VGND', core[1] + rail * ROW] as const;
    const add = (layer: LayerName, box: Bounds): unknown => shapes.push({ supply, layer, box });
    add('met1', [core[0] - 2 * SITE, y - RAIL_WIDTH / 2, core[2] + 2 * SITE, y + RAIL_WIDTH / 2]);
    // The landing on met3 keeps to one track, just above the rail.
    const landing = y + TRACK / 2;
    for (const { x } of straps.filter((strap) => strap.supply === supply)) {
      add('met2', [x - met2.pad[0] / 2, y - met2.pad[1] / 2, x + SITE + met2.pad[0] / 2, landing + met2.pad[1] / 2]);
      add('met3', [
        x - met3.pad[0] / 2,
        landing - met3.pad[1] / 2,
        x + SITE + met3.pad[0] / 2,
        landing + met3.pad[1] / 2,
      ]);
      for (const at of [x, x + SITE]) {
        for (const { cut } of [met2, met3, met4]) add(cut.name, square([at, cut === met2.cut ? y : landing], cut.side));
      }
    }
  }
  return shapes;
}
