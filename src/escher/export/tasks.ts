import type { Call, Design } from '../model/design.ts';
import { wholeLayout } from '../layout/whole-layout.ts';
import type { Writer } from './formats.ts';
import type { ExportOptions } from './options.ts';
import { drawingSvg } from './pictures/drawing-picture.ts';
import { exportLayout } from './write.ts';

interface Request {
  format: Writer;
  design: Design;
  /** A drawing needs only the cell. */
  call: Call;
  compact: boolean;
  options: ExportOptions;
}

interface Exported {
  name: string;
  parts: (string | Uint8Array<ArrayBuffer>)[];
  warnings: string[];
}

function exportFile({ format, design, call, compact, options }: Request): Exported {
  if (format === 'drawing') {
    const name = design.cells.find(({ id }) => id === call.cell)?.name ?? '';
    return { name, parts: [...drawingSvg(design, call.cell)], warnings: [] };
  }
  const { layout, warnings } = wholeLayout(design, call, compact);
  const content = exportLayout(format, design, layout, options, (warning) => warnings.push(warning));
  return { name: layout.top.node.label, parts: content instanceof Uint8Array ? [content] : [...content], warnings };
}

export const tasks = { exportFile };
