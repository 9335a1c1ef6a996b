import { writeBlif } from '../../common/logic/write-blif.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { checkDrawable, gallery } from '../picture/marks.ts';
import { schematicScene } from '../picture/schematic.ts';
import type { DcvsResult } from '../result.ts';
import { netlistOfGates } from './blif.ts';
import { writeDot } from './dot.ts';
import { writeSpice } from './spice.ts';

const PIXELS_PER_UNIT = 1.5;

function writeSchematics({ name, gates, inputs }: DcvsResult): string {
  checkDrawable(gates.reduce((sum, gate) => sum + gate.tree.blocks.length, 0));
  const scene = gallery(
    `The DCVS gates of ${name}`,
    gates.map((gate) => schematicScene(gate, inputs)),
  );
  const [x0, y0, x1, y1] = scene.bounds;
  return sceneToSvg(scene, PIXELS_PER_UNIT * Math.max(x1 - x0, y1 - y0));
}

const WRITERS = {
  '.cir': writeSpice,
  '.blif': (result: DcvsResult) => writeBlif(netlistOfGates(result)),
  '.svg': writeSchematics,
  '.dot': writeDot,
};

export type DcvsFormat = keyof typeof WRITERS;
export const DCVS_FORMATS = Object.keys(WRITERS) as DcvsFormat[];

/** The gates as a SPICE deck, BLIF, a schematic or a Graphviz file. */
export function writeDcvs(result: DcvsResult, format: DcvsFormat): string {
  return WRITERS[format](result);
}
