import type { ExportOptions } from './options.ts';

interface FileFormat {
  /** In the Export menu. */
  label: string;
  extension: string;
  mediaType: string;
  /** What writes it, in write.ts. `drawing` is an SVG of the cell's drawings, and a PNG is painted from an SVG. */
  writer: string;
  /** Picks its icon. */
  holds: 'code' | 'netlist' | 'masks' | 'data' | 'vectors' | 'pixels';
  /** The options that change it. */
  options: readonly (keyof ExportOptions)[];
}

const TEXT = { mediaType: 'text/plain', options: ['wordWidth'] } as const;
const SVG = { extension: '.svg', mediaType: 'image/svg+xml', holds: 'vectors', options: [] } as const;
const PNG = { extension: '.png', mediaType: 'image/png', holds: 'pixels', options: ['pngSize'] } as const;

/** Every file that can be exported, in the menu's order. The page loads this at once, so it imports no writer. */
export const FORMATS = {
  verilog: { ...TEXT, label: 'Verilog', extension: '.v', writer: 'verilog', holds: 'code' },
  blif: { ...TEXT, label: 'BLIF netlist', extension: '.blif', writer: 'blif', holds: 'netlist' },
  gds: {
    label: 'GDSII',
    extension: '.gds',
    mediaType: 'application/octet-stream',
    writer: 'gds',
    holds: 'masks',
    options: ['rules'],
  },
  'layout-json': {
    label: 'Layout as JSON',
    extension: '.json',
    mediaType: 'application/json',
    writer: 'json',
    holds: 'data',
    options: [],
  },
  'layout-svg': { ...SVG, label: 'Layout as SVG', writer: 'svg' },
  'layout-png': { ...PNG, label: 'Layout as PNG', writer: 'svg' },
  'drawing-svg': { ...SVG, label: 'Drawing as SVG', writer: 'drawing' },
  'drawing-png': { ...PNG, label: 'Drawing as PNG', writer: 'drawing' },
} as const satisfies Record<string, FileFormat>;

export type FormatId = keyof typeof FORMATS;
export type Writer = (typeof FORMATS)[FormatId]['writer'];
/** What a layout can be written as. */
export type Format = Exclude<Writer, 'drawing'>;

export const EXTENSIONS = [...new Set(Object.values(FORMATS).map(({ extension }) => extension))];

/** The writer for an extension. Where a layout and a drawing share one, `drawing` chooses. */
export function writerFor(extension: string, drawing: boolean): Writer | undefined {
  const writers = Object.values(FORMATS).flatMap((format) => (format.extension === extension ? format.writer : []));
  return writers.find((writer) => (writer === 'drawing') === drawing) ?? writers[0];
}

/** The extensions of the files that an option changes, as in ".v and .blif". */
export function filesWith(option: keyof ExportOptions): string {
  const changed = Object.values<FileFormat>(FORMATS).filter(({ options }) => options.includes(option));
  return new Intl.ListFormat('en-GB').format(new Set(changed.map(({ extension }) => extension)));
}
