// The built-in cells as the three files that a foundry would give.

import { centreOf, type Bounds } from '../../common/geometry/bounds.ts';
import { GdsStream } from '../../common/geometry/gds-stream.ts';
import { extractDevices } from '../library/extract.ts';
import type { CellFile } from '../library/load.ts';
import { areaOf, around } from '../model/boxes.ts';
import { LABEL_DATATYPE, LAYER_NAMES, LAYERS, PIN_DATATYPE, RAIL_WIDTH, ROW, SITE } from '../model/process.ts';
import { microns } from '../model/units.ts';
import { PREFIX, SKETCHES } from './catalogue.ts';
import { draw, drawFill, drawTap, type Drawing } from './draw.ts';
import { ownLiberty } from './own-liberty.ts';

/** The substrate is not drawn, but has a layer for its pin and a datatype for its label. */
const [SUBSTRATE_PIN, SUBSTRATE_LABEL] = [122, 59];

export function ownDrawings(): Map<string, Drawing> {
  const cells = Object.entries(SKETCHES).map(([name, sketch]) => [name, draw(sketch)] as const);
  const fillers = Object.entries({ tapvpwrvgnd_1: drawTap(), fill_1: drawFill(1), fill_2: drawFill(2) });
  return new Map([...cells, ...fillers]);
}

function railsOf({ sites }: Drawing): Drawing['pins'] {
  const rail = (y: number): Bounds[] => [around([(sites * SITE) / 2, y], [sites * SITE, RAIL_WIDTH])];
  return [
    { name: 'VGND', layer: 'met1', boxes: rail(0) },
    { name: 'VPWR', layer: 'met1', boxes: rail(ROW) },
  ];
}

function writeLayout(gds: GdsStream, drawing: Drawing): void {
  for (const name of LAYER_NAMES)
    for (const box of drawing.shapes[name]) gds.box(LAYERS[name][0], ...box, LAYERS[name][1]);
  for (const { name, layer, boxes } of [...drawing.pins, ...railsOf(drawing)]) {
    gds.box(LAYERS[layer][0], ...boxes[0], PIN_DATATYPE);
    const [x, y] = centreOf(boxes[0]).map((at) => Math.round(at / 5) * 5);
    gds.label(LAYERS[layer][0], x, y, name, LABEL_DATATYPE);
  }
  if (drawing.shapes.tap.length > 0) return;
  const [well] = LAYERS.nwell;
  gds.box(well, ...around([SITE / 2, ROW], [170, 170]), PIN_DATATYPE);
  gds.label(well, SITE / 2, ROW, 'VPB', LABEL_DATATYPE);
  gds.box(SUBSTRATE_PIN, ...around([SITE / 2, 0], [170, 170]), PIN_DATATYPE);
  gds.label(well, SITE / 2, 0, 'VNB', SUBSTRATE_LABEL);
}

function lefMacro(name: string, drawing: Drawing): string {
  const devices = extractDevices(drawing.shapes, drawing.pins);
  const pins = [...drawing.pins, ...railsOf(drawing)].flatMap((pin) => {
    const gateArea = devices.reduce((sum, { gate, box }) => sum + (gate === pin.name ? areaOf(box) : 0), 0);
    return [
      `  PIN ${pin.name}`,
      ...(gateArea > 0 ? [`    ANTENNAGATEAREA ${gateArea / 1e6} ;`] : []),
      `    DIRECTION ${pin.name.startsWith('V') ? 'INOUT' : gateArea > 0 ? 'INPUT' : 'OUTPUT'} ;`,
      `    PORT\n      LAYER ${pin.layer} ;`,
      ...pin.boxes.map((box) => `        RECT ${box.map(microns).join(' ')} ;`),
      `    END\n  END ${pin.name}`,
    ];
  });
  const size = `  SIZE ${microns(drawing.sites * SITE)} BY ${microns(ROW)} ;`;
  return [`MACRO ${name}`, '  CLASS CORE ;', size, ...pins, `END ${name}\n`].join('\n');
}

export function ownCellFiles(): CellFile[] {
  const drawings = ownDrawings();
  const gds = new GdsStream('escher_sc');
  for (const [name, drawing] of drawings) gds.structure(PREFIX + name, () => writeLayout(gds, drawing));
  const lef = [...drawings].map(([name, drawing]) => lefMacro(PREFIX + name, drawing)).join('');
  const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
  return [
    { name: 'escher_sc.gds', bytes: gds.finish() },
    { name: 'escher_sc.lef', bytes: encode(`VERSION 5.7 ;\n${lef}END LIBRARY\n`) },
    { name: 'escher_sc.lib', bytes: encode(ownLiberty(drawings)) },
  ];
}
