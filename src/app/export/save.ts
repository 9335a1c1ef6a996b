import { InputError } from '../../common/errors.ts';
import { FORMATS, type FormatId } from '../../escher/export/formats.ts';
import type { tasks } from '../../escher/export/tasks.ts';
import { currentDesign } from '../store/document.ts';
import { useView } from '../store/view.ts';
import { workerPool } from '../workers/pool.ts';
import { download, fileStem, toast } from '../ui/index.ts';
import { useExportOptions } from './options.ts';

const pool = workerPool<typeof tasks>('escher/export');
/** A file that takes longer than this is announced. */
const PATIENCE_MS = 700;

export async function pngOf(svg: Blob, size: number): Promise<Blob> {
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
export async function saveFile(id: FormatId): Promise<void> {
  const { call: unwound, compact, cell } = useView.getState();
  const { writer: format, extension, mediaType, holds } = FORMATS[id];
  const call = format === 'drawing' && cell ? { cell, args: [] } : unwound;
  if (!call) return;
  const options = useExportOptions.getState();
  const running = pool.start('exportFile', { format, design: currentDesign(), call, compact, options });
  const action = { label: 'Stop', run: running.cancel };
  const timer = setTimeout(() => toast(`Writing the ${extension} file…`, { action }), PATIENCE_MS);
  const file = await running.result.finally(() => clearTimeout(timer));
  if (!file) return;
  const written = (type: string): Blob => new Blob(file.parts, { type });
  const content = holds === 'pixels' ? await pngOf(written('image/svg+xml'), options.pngSize) : written(mediaType);
  download(fileStem(format === 'drawing' ? `${file.name} drawing` : file.name) + extension, content, content.type);
  if (file.warnings.length > 0) toast(`Exported with a warning: ${file.warnings[0]}`, { tone: 'warning' });
}
