import { InputError } from '../../common/errors.ts';
import type { Format } from '../../escher/export/formats.ts';
import type { tasks } from '../../escher/export/tasks.ts';
import { currentDesign } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { workerPool } from '../workers/pool.ts';
import { download, fileStem, toast } from '../ui/index.ts';
import { useExportOptions } from './options.ts';

/** The format that each kind of file is written in, its extension and its media type. A PNG is painted from the SVG. */
const KINDS = {
  verilog: ['verilog', '.v', 'text/plain'],
  blif: ['blif', '.blif', 'text/plain'],
  gds: ['gds', '.gds', 'application/octet-stream'],
  'layout-json': ['json', '.json', 'application/json'],
  'layout-svg': ['svg', '.svg', 'image/svg+xml'],
  'layout-png': ['svg', '.png', 'image/svg+xml'],
  'drawing-svg': ['drawing', '.svg', 'image/svg+xml'],
  'drawing-png': ['drawing', '.png', 'image/svg+xml'],
} satisfies Record<string, [Format | 'drawing', string, string]>;

export type FileKind = keyof typeof KINDS;

const pool = workerPool<typeof tasks>('escher/export');
/** A file that takes longer than this is announced. */
const PATIENCE_MS = 700;

async function pngOf(svg: Blob, size: number): Promise<Blob> {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(svg) });
  try {
    await image.decode();
    const scale = size / Math.max(image.width, image.height);
    const canvas = new OffscreenCanvas(Math.ceil(image.width * scale), Math.ceil(image.height * scale));
    canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob({ type: 'image/png' });
  } catch {
    throw new InputError('the browser could not paint a picture this large; try SVG, or a smaller PNG size');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

/** Writes the open drawing, or the call that is unwound, in a worker, and hands the user the file. */
export async function saveFile(kind: FileKind): Promise<void> {
  const { call: unwound, compact, cell } = useView.getState();
  const [format, extension, type] = KINDS[kind];
  const call = format === 'drawing' && cell ? { cell, args: [] } : unwound;
  if (!call) return;
  const options = useExportOptions.getState();
  const running = pool.start('exportFile', { format, design: currentDesign(), call, compact, options });
  const action = { label: 'Stop', run: running.cancel };
  const timer = setTimeout(() => toast(`Writing the ${extension} file…`, { action }), PATIENCE_MS);
  const file = await running.result.finally(() => clearTimeout(timer));
  if (!file) return;
  const blob = new Blob(file.parts, { type });
  const content = extension === '.png' ? await pngOf(blob, options.pngSize) : blob;
  download(fileStem(format === 'drawing' ? `${file.name} drawing` : file.name) + extension, content, content.type);
  if (file.warnings.length > 0) toast(`Exported with a warning: ${file.warnings[0]}`, { tone: 'warning' });
}
