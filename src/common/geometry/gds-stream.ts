/** Record type and data type, as GDSII Stream Format release 6 numbers them. */
export const RECORDS = {
  HEADER: 0x0002,
  BGNLIB: 0x0102,
  LIBNAME: 0x0206,
  UNITS: 0x0305,
  ENDLIB: 0x0400,
  BGNSTR: 0x0502,
  STRNAME: 0x0606,
  ENDSTR: 0x0700,
  BOUNDARY: 0x0800,
  PATH: 0x0900,
  SREF: 0x0a00,
  AREF: 0x0b00,
  TEXT: 0x0c00,
  LAYER: 0x0d02,
  DATATYPE: 0x0e02,
  WIDTH: 0x0f03,
  XY: 0x1003,
  ENDEL: 0x1100,
  SNAME: 0x1206,
  TEXTTYPE: 0x1602,
  STRING: 0x1906,
  STRANS: 0x1a01,
  ANGLE: 0x1c05,
  PATHTYPE: 0x2102,
};

type RecordName = keyof typeof RECORDS;

const RELEASE = 600;
const MIRRORED = 0x8000;
const LONGEST_TEXT = 512;
/** Made and last read. A fixed date keeps the same design the same file. */
const DATES = [2000, 1, 1, 0, 0, 0, 2000, 1, 1, 0, 0, 0];

/** The format's own floating point: a power of 16 in excess 64, and a 56-bit fraction. */
function real8(value: number): bigint {
  if (value === 0) return 0n;
  const exponent = Math.floor(Math.log2(value) / 4) + 1;
  return (BigInt(exponent + 64) << 56n) | BigInt(Math.round((value / 16 ** exponent) * 2 ** 56));
}

/** Writes a library whose coordinates are nanometres and whose user unit is the micrometre. */
export class GdsStream {
  private bytes = new Uint8Array(1 << 16);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  constructor(library: string) {
    this.shorts('HEADER', RELEASE);
    this.shorts('BGNLIB', ...DATES);
    this.string('LIBNAME', library);
    this.reals('UNITS', 1e-3, 1e-9);
  }

  structure(name: string, writeElements: () => void): void {
    this.shorts('BGNSTR', ...DATES);
    this.string('STRNAME', name);
    writeElements();
    this.shorts('ENDSTR');
  }

  box(layer: number, x0: number, y0: number, x1: number, y1: number, datatype = 0): void {
    this.shorts('BOUNDARY');
    this.shorts('LAYER', layer);
    this.shorts('DATATYPE', datatype);
    this.points(x0, y0, x1, y0, x1, y1, x0, y1, x0, y0);
    this.shorts('ENDEL');
  }

  label(layer: number, x: number, y: number, text: string, texttype = 0): void {
    this.shorts('TEXT');
    this.shorts('LAYER', layer);
    this.shorts('TEXTTYPE', texttype);
    this.points(x, y);
    this.string('STRING', text);
    this.shorts('ENDEL');
  }

  /** The structure is mirrored top to bottom first, then turned anticlockwise about its origin. */
  reference(name: string, x: number, y: number, mirrored: boolean, degrees: number): void {
    this.shorts('SREF');
    this.string('SNAME', name);
    if (mirrored || degrees) this.shorts('STRANS', mirrored ? MIRRORED : 0);
    if (degrees) this.reals('ANGLE', degrees);
    this.points(x, y);
    this.shorts('ENDEL');
  }

  /** Whole records from another library with the same units. */
  copy(records: Uint8Array): void {
    const at = this.reserve(records.length);
    this.bytes.set(records, at);
  }

  finish(): Uint8Array<ArrayBuffer> {
    this.shorts('ENDLIB');
    return this.bytes.slice(0, this.length);
  }

  /** Returns where the next `size` bytes go. */
  private reserve(size: number): number {
    const start = this.length;
    this.length += size;
    if (this.length > this.bytes.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.bytes);
      [this.bytes, this.view] = [larger, new DataView(larger.buffer)];
    }
    return start;
  }

  /** Starts a record, and returns where its `size` bytes of data go. */
  private record(name: RecordName, size: number): number {
    const start = this.reserve(4 + size);
    this.view.setUint16(start, 4 + size);
    this.view.setUint16(start + 2, RECORDS[name]);
    return start + 4;
  }

  private shorts(name: RecordName, ...values: number[]): void {
    const at = this.record(name, 2 * values.length);
    values.forEach((value, i) => this.view.setUint16(at + 2 * i, value));
  }

  private points(...values: number[]): void {
    const at = this.record('XY', 4 * values.length);
    values.forEach((value, i) => this.view.setInt32(at + 4 * i, value));
  }

  private reals(name: RecordName, ...values: number[]): void {
    const at = this.record(name, 8 * values.length);
    values.forEach((value, i) => this.view.setBigUint64(at + 8 * i, real8(value)));
  }

  private string(name: RecordName, text: string): void {
    const ascii = text.replace(/[^ -~]/gu, '_').slice(0, LONGEST_TEXT) || '_';
    const at = this.record(name, ascii.length + (ascii.length % 2));
    for (let i = 0; i < ascii.length; i++) this.bytes[at + i] = ascii.charCodeAt(i);
  }
}
