import { writeBlif } from '../../common/logic/write-blif.ts';
import { layoutFileText } from '../layout/layout-file.ts';
import type { Layout } from '../layout/layout.ts';
import type { Design } from '../model/design.ts';
import { checkWordWidth } from '../simulate/value.ts';
import { logicNetlistOf } from './blif/logic-netlist.ts';
import { writeGds } from './gds/gds.ts';
import { DEFAULT_OPTIONS, type ExportOptions } from './options.ts';
import { layoutSvg } from './pictures/layout-picture.ts';
import { verilogOf, verilogText } from './verilog/verilog.ts';

export type Format = 'verilog' | 'blif' | 'gds' | 'json' | 'svg';

/** An unwound layout in one of the formats. Text comes in pieces. Throws InputError. */
export function exportLayout(
  format: Format,
  design: Design,
  layout: Layout,
  { wordWidth = DEFAULT_OPTIONS.wordWidth, rules }: Partial<Omit<ExportOptions, 'pngSize'>> = {},
  warn?: (message: string) => void,
): Iterable<string> | Uint8Array<ArrayBuffer> {
  checkWordWidth(wordWidth);
  switch (format) {
    case 'json':
      return layoutFileText(layout);
    case 'svg':
      return layoutSvg(layout);
    case 'gds':
      return writeGds(layout, rules);
    case 'blif':
      return [writeBlif(logicNetlistOf(design, layout, wordWidth))];
    case 'verilog': {
      const verilog = verilogOf(design, layout.top.node, { wordWidth, calls: layout.nodes });
      for (const warning of verilog.warnings) warn?.(warning);
      return [verilogText(verilog)];
    }
  }
}
