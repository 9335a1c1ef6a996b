import { InputError } from '../../common/errors.ts';
import type { Bounds } from '../../common/geometry/bounds.ts';
import { RECORDS } from '../../common/geometry/gds-stream.ts';
import { stripsOf } from '../model/boxes.ts';
import { LAYER_NAMES, LAYERS, noShapes, type Shapes } from '../model/process.ts';

interface GdsRecord {
  type: number;
  /** Where its data starts and ends. */
  start: number;
  end: number;
}

const HEAD = 4;
const LAYER_BY_NUMBERS = new Map(LAYER_NAMES.map((name) => [LAYERS[name].join('/'), name]));

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function* recordsOf(view: DataView): Generator<GdsRecord> {
  for (let at = 0; at < view.byteLength;) {
    const size = at + HEAD <= view.byteLength ? view.getUint16(at) : 0;
    if (size < HEAD || at + size > view.byteLength)
      throw new InputError(`the file is cut short or damaged at byte ${at}`);
    yield { type: view.getUint16(at + 2), start: at + HEAD, end: (at += size) };
  }
}

function real8(view: DataView, at: number): number {
  return (Number(view.getBigUint64(at) & (2n ** 56n - 1n)) / 2 ** 56) * 16 ** ((view.getUint8(at) & 0x7f) - 64);
}

export function isGds(bytes: Uint8Array): boolean {
  return bytes.length >= HEAD && viewOf(bytes).getUint32(0) === ((6 << 16) | RECORDS.HEADER);
}

/** The records of each structure of a GDSII library, by name. */
export function readGds(bytes: Uint8Array): Map<string, Uint8Array> {
  if (!isGds(bytes)) throw new InputError('this is not a GDSII file');
  const view = viewOf(bytes);
  const structures = new Map<string, Uint8Array>();
  let [first, name] = [0, ''];
  for (const { type, start, end } of recordsOf(view)) {
    if (type === RECORDS.ENDLIB) return structures;
    if (type === RECORDS.BGNSTR) first = start - HEAD;
    else if (type === RECORDS.STRNAME) name = new TextDecoder().decode(bytes.subarray(start, end)).replace(/\0+$/, '');
    else if (type === RECORDS.ENDSTR) structures.set(name, new Uint8Array(bytes.subarray(first, end)));
    else if (type === RECORDS.UNITS && end - start === 16) {
      const unit = Number((real8(view, start + 8) * 1e9).toPrecision(6));
      if (unit !== 1) throw new InputError(`its unit is ${unit} nm, and that of sky130 is 1 nm`);
    }
  }
  throw new InputError('the file is cut short: it has no end record');
}

function pathBoxes(points: number[], width: number, extended: boolean): Bounds[] {
  const boxes: Bounds[] = [];
  for (let i = 0; i + 3 < points.length; i += 2) {
    const [x0, y0, x1, y1] = points.slice(i, i + 4);
    const [dx, dy, half] = [Math.sign(x1 - x0), Math.sign(y1 - y0), width / 2];
    const before = extended || i > 0 ? half : 0;
    const after = extended || i + 4 < points.length ? half : 0;
    const xs = dx ? [x0 - dx * before, x1 + dx * after] : [x0 - half, x0 + half];
    const ys = dy ? [y0 - dy * before, y1 + dy * after] : [y0 - half, y0 + half];
    boxes.push([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]);
  }
  return boxes;
}

/** What a structure draws on the process's layers, as boxes. */
export function shapesOf(structure: Uint8Array): Shapes {
  const view = viewOf(structure);
  const shapes = noShapes();
  let element = { kind: 0, layer: 0, datatype: 0, width: 0, extended: false };
  for (const { type, start, end } of recordsOf(view)) {
    if (type === RECORDS.SREF || type === RECORDS.AREF) throw new InputError('its layout is made of other cells');
    if (end === start) element = { kind: type, layer: 0, datatype: 0, width: 0, extended: false };
    else if (type === RECORDS.LAYER) element.layer = view.getUint8(start + 1);
    else if (type === RECORDS.DATATYPE) element.datatype = view.getUint8(start + 1);
    else if (type === RECORDS.PATHTYPE) element.extended = view.getUint8(start + 1) === 2;
    else if (type === RECORDS.WIDTH && end - start === 4) element.width = Math.abs(view.getInt32(start));
    else if (type === RECORDS.XY) {
      const layer = LAYER_BY_NUMBERS.get(`${element.layer}/${element.datatype}`);
      const points = Array.from({ length: (end - start) >> 2 }, (_, i) => view.getInt32(start + 4 * i));
      if (layer && element.kind === RECORDS.BOUNDARY) shapes[layer].push(...stripsOf(points));
      if (layer && element.kind === RECORDS.PATH)
        shapes[layer].push(...pathBoxes(points, element.width, element.extended));
    }
  }
  return shapes;
}
