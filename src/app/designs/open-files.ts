import { InputError } from '../../common/errors.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';
import { DESIGN_FORMAT, readDesign } from '../../escher/model/design-file.ts';
import { allPanels, openPanel, panelFor } from '../panels/registry.ts';
import { download, fileStem, readFiles, showError } from '../ui/index.ts';
import { openDesign } from './session.ts';

const DESIGN_EXTENSION = '.escher.json';

export function downloadDesign(name: string, text: string): void {
  download(fileStem(name) + DESIGN_EXTENSION, text, 'application/json');
}

function isDesign({ name, text }: TextFile): boolean {
  return name.toLowerCase().endsWith(DESIGN_EXTENSION) || new RegExp(`"format"\\s*:\\s*"${DESIGN_FORMAT}"`).test(text);
}

async function openDesignFile(file: TextFile): Promise<void> {
  await openDesign(readDesign(file));
}

async function openStray(file: TextFile): Promise<void> {
  // The design reader says best what is wrong with JSON that nothing else wants.
  if (extensionOf(file.name) === '.json') return openDesignFile(file);
  throw new InputError('this is neither a design nor a file that one of the tools reads', { file: file.name });
}

async function openTexts(files: readonly TextFile[]): Promise<void> {
  const others = files.filter((file) => !isDesign(file));
  // One design that cannot be read does not hold back the others.
  for (const file of files.filter(isDesign)) await openDesignFile(file).catch(showError);
  // Nor does a stray file, such as the .route beside a .net and its .place.
  const wanted = panelFor(others) ? others : others.filter((file) => panelFor([file]));
  for (const file of others.filter((each) => !wanted.includes(each))) await openStray(file).catch(showError);
  if (wanted.length === 0) return;
  const panel = panelFor(wanted);
  if (!panel) throw new InputError('These files are for different tools. Open those of one tool at a time.');
  openPanel(panel.id);
  return (await panel.load()).openFiles?.(wanted);
}

/** Opens designs in the editor, and anything else in the panel that reads it. */
export async function openFiles(picked: readonly File[]): Promise<void> {
  const rawReader = ({ name }: File): unknown =>
    allPanels().find((panel) => panel.rawExtensions?.includes(extensionOf(name)));
  await openTexts(await readFiles(picked.filter((file) => !rawReader(file))));
  for (const panel of allPanels()) {
    const raw = picked.filter((file) => rawReader(file) === panel);
    if (raw.length === 0) continue;
    const opening = (await panel.load()).openRawFiles?.(raw);
    openPanel(panel.id);
    await opening;
  }
}
