import { InputError } from './errors.ts';
import { extensionOf, type TextFile } from './text.ts';

const HEAD_CHARACTERS = 20_000;

/** Formats of the field that people bring to the wrong tool, each by a line that only it has or by its extension. */
const FORMATS = {
  DEF: /^\s*(?:DIEAREA\s*\(|(?:DESIGN\s+\S+|COMPONENTS\s+\d+)\s*;)/m,
  LEF: /^\s*(?:MANUFACTURINGGRID\s+[\d.]+\s*;|(?:MACRO|SITE|LAYER)\s+\S+\s+(?:CLASS|TYPE|FOREIGN|ORIGIN|SIZE|SYMMETRY)\s)/m,
  YAL: /^\s*MODULE\s+\S+\s*;\s*TYPE\s/m,
  Verilog: /^\s*(?:`timescale\s|endmodule\b|module\s+[\w\\]\S*\s*(?:#\s*\(|\((?![^)]*\)\s*=)|;))/m,
  VHDL: /^\s*(?:library\s+ieee\s*;|entity\s+\w+\s+is\b)/im,
  SPICE: /^\s*\.(?:ends|tran)\b/im,
  Liberty: /^\s*library\s*\([^)]*\)\s*\{/m,
  EDIF: /^\s*\(edif\s/i,
  AIGER: /^a[ai]g(?: \d+){5}/,
  RTLIL: /^(?:autoidx \d+|attribute \\\w+ .*)$/m,
  "Yosys's JSON": /^\s*\{\s*"creator"\s*:\s*"Yosys/,
  'ISCAS .bench': /^\s*INPUT\(.+\)\s*$/m,
  BLIF: /^\s*\.(?:model|names|inputs)\s/m,
  PLA: /^\s*\.[io][ \t]+\d+\s*$/m,
  'a Logisim circuit': /^\s*<project\s+source=/m,
  'a Digital circuit': /^\s*<circuit>\s*<version>/m,
  'a memory image of Logisim or Digital': /^v[23]\.0 (?:raw|hex)/,
  "VTR's packed XML netlist": /^\s*<block\s+name=[^>]*\sinstance=/m,
  XML: /^\s*<\?xml\s/,
  'a LaTeX table': /^\s*\\begin\{(?:tabular|array|longtable)\}/m,
  'a VPR placement': /^\s*Array size: \d+ x \d+/m,
  "HotFloorplan's description, which gives areas but no places": '.desc',
} satisfies Record<string, RegExp | string>;

export type ForeignFormat = keyof typeof FORMATS;

const BY_YOSYS = 'Yosys converts it: synth -flatten; write_blif FILE';
const BY_ABC = 'ABC converts it: read FILE; write_blif FILE';
const AS_TABLE = 'export its truth table as text or CSV';

/** For the tools that read logic. */
export const WAYS_TO_LOGIC: Partial<Record<ForeignFormat, string>> = {
  Verilog: BY_YOSYS,
  RTLIL: BY_YOSYS,
  "Yosys's JSON": BY_YOSYS,
  AIGER: BY_ABC,
  'ISCAS .bench': BY_ABC,
  PLA: BY_ABC,
  "VTR's packed XML netlist": 'give the BLIF that it was packed from',
};
export const WAYS_TO_TABLE = { 'a Logisim circuit': AS_TABLE, 'a Digital circuit': AS_TABLE };

export interface Reader {
  /** The formats that the tool reads, to end a sentence. */
  reads: string;
  /** Those of the list above that are its own. */
  own?: ForeignFormat[];
  advice?: Partial<Record<ForeignFormat, string>>;
}

/** Refuses a file of a known format by its name, where a reader would stumble on some word of it. */
export function refuseForeign({ name, text }: TextFile, { reads, own = [], advice = {} }: Reader): void {
  // Blank lines go with the comments, so that no pattern scans a run of them again and again.
  const head = text
    .slice(0, HEAD_CHARACTERS)
    .replace(/(?:#(?!\s*\()|\/\/).*/g, '')
    .replace(/\s{2,}/g, (blanks) => (blanks.includes('\n') ? '\n' : ' '));
  const format = (Object.keys(FORMATS) as ForeignFormat[]).find((key) => {
    const sign = FORMATS[key];
    return typeof sign === 'string' ? sign === extensionOf(name) : sign.test(head);
  });
  if (!format || own.includes(format)) return;
  const way = advice[format] ? ` (${advice[format]})` : '';
  throw new InputError(`this is ${format}${way}; this tool reads ${reads}`, { file: name });
}
