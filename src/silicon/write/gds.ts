import { centreOf, type Bounds } from '../../common/geometry/bounds.ts';
import { GdsStream } from '../../common/geometry/gds-stream.ts';
import { eachWireShape, type Chip } from '../model/chip.ts';
import { outlineOf } from '../model/floorplan.ts';
import { namesOf } from '../model/netlist.ts';
import { escaperOf } from '../model/port-names.ts';
import { powerShapes } from '../model/power.ts';
import { LABEL_DATATYPE, LAYERS, METALS, OUTLINE, PIN_DATATYPE, type LayerName } from '../model/process.ts';

export function writeGds({ netlist, plan, placed, wires }: Chip): Uint8Array<ArrayBuffer> {
  const gds = new GdsStream(netlist.top);
  for (const records of new Map(placed.map(({ macro }) => [macro.name, macro.gds])).values()) gds.copy(records);
  const draw = (layer: LayerName, box: Bounds): void => gds.box(LAYERS[layer][0], ...box, LAYERS[layer][1]);
  function pin(name: string, layer: LayerName, box: Bounds): void {
    const [x, y] = centreOf(box);
    gds.box(LAYERS[layer][0], ...box, PIN_DATATYPE);
    gds.label(LAYERS[layer][0], x, y, name, LABEL_DATATYPE);
  }
  const names = namesOf(netlist).nets.map(escaperOf(netlist, ''));
  gds.structure(netlist.top, () => {
    gds.box(OUTLINE[0], ...plan.die, OUTLINE[1]);
    for (const cell of placed) {
      const [x0, y0, x1, y1] = outlineOf(plan, cell);
      const upsideDown = cell.row % 2 === 1;
      gds.reference(
        cell.macro.name,
        cell.mirrored ? x1 : x0,
        upsideDown ? y1 : y0,
        cell.mirrored !== upsideDown,
        cell.mirrored ? 180 : 0,
      );
    }
    for (const { layer, box } of powerShapes(plan)) draw(layer, box);
    for (const { supply, box } of plan.straps) pin(supply, 'met4', box);
    wires.forEach((wire, net) => {
      eachWireShape(wire, draw);
      if (wire.pin) pin(names[net], METALS[wire.pin.metal].name, wire.pin.box);
    });
  });
  return gds.finish();
}
