import { writeBlif } from '../../common/logic/write-blif.ts';
import { layoutFileText } from '../layout/layout-file.ts';
import type { Layout } from '../layout/layout.ts';
import type { Design } from '../model/design.ts';
import { checkWordWidth } from '../simulate/value.ts';
import { logicNetlistOf } from './blif/logic-netlist.ts';
import type { Format } from './formats.ts';
import { writeGds } from './gds/gds.ts';
import { DEFAULT_OPTIONS, type ExportOptions } from './options.ts';
import { layoutSvg } from './pictures/layout-picture.ts';
import { verilogOf, verilogText } from './verilog/verilog.ts';

/** Text comes in pieces. */
type Content = Iterable<string> | Uint8Array<ArrayBuffer>;

interface Subject extends Omit<ExportOptions, 'pngSize'> {
  design: Design;
  layout: Layout;
  warn?(message: string): void;
}

const WRITERS: Record<Format, (subject: Subject) => Content> = {
  json: ({ layout }) => layoutFileText(layout),
  svg: ({ layout }) => layoutSvg(layout),
  gds: ({ layout, rules }) => writeGds(layout, rules),
  blif: ({ design, layout, wordWidth }) => [writeBlif(logicNetlistOf(design, layout, wordWidth))],
  verilog({ design, layout, wordWidth, warn }) {
    const verilog = verilogOf(design, layout.top.node, { wordWidth, calls: layout.nodes });
    for (const warning of verilog.warnings) warn?.(warning);
    return [verilogText(verilog)];
  },
};

/** An unwound layout in one of the formats. Throws InputError. */
export function exportLayout(
  format: Format,
  design: Design,
  layout: Layout,
  options: Partial<Omit<ExportOptions, 'pngSize'>> = {},
  warn?: (message: string) => void,
): Content {
  const { wordWidth = DEFAULT_OPTIONS.wordWidth, rules = DEFAULT_OPTIONS.rules } = options;
  checkWordWidth(wordWidth);
  return WRITERS[format]({ design, layout, wordWidth, rules, warn });
}
