import { Download } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { sceneToSvgPieces } from '../../../common/scene-svg.ts';
import type { Scene } from '../../../common/scene.ts';
import { useToolActions } from '../../panels/on-screen.ts';
import { Button, download, fileStem, Section, showError } from '../../ui/index.ts';

type Content = string | Blob | Iterable<string>;

export interface DownloadFile {
  label: string;
  /** What follows the stem, such as `.place` or `-layout.json`. */
  suffix: string;
  content(): Content | Promise<Content>;
}

export function svgDownload(scene: () => Scene, label = 'SVG', suffix = '.svg'): DownloadFile {
  return { label, suffix, content: () => sceneToSvgPieces(scene()) };
}

const BUSY_MS = 30;

/** A long file is written between frames, so the page stays alive. */
async function gather(content: Content): Promise<BlobPart[]> {
  if (typeof content === 'string' || content instanceof Blob) return [content];
  const parts: BlobPart[] = [];
  let rested = performance.now();
  for (const piece of content) {
    parts.push(piece);
    if (performance.now() - rested < BUSY_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    rested = performance.now();
  }
  return parts;
}

/** `name` is the input's; the files are named after it. The Export menu offers them too. */
export function Downloads({ name, files }: { name: string; files: readonly DownloadFile[] }): ReactNode {
  async function save({ suffix, content }: DownloadFile): Promise<void> {
    download(fileStem(name.replace(/\.\w+$/, '')) + suffix, await gather(await content()));
  }
  useEffect(() => {
    const downloads = files.map((file) => ({
      label: file.label,
      icon: Download,
      onSelect: () => void save(file).catch(showError),
    }));
    useToolActions.setState({ downloads });
    return () => useToolActions.setState({ downloads: [] });
  });
  return (
    <Section title="Download">
      <div className="row wrap">
        {files.map((file) => (
          <Button
            key={file.label}
            icon={Download}
            aria-label={`Download ${file.label}`}
            onClick={() => save(file).catch(showError)}
          >
            {file.label}
          </Button>
        ))}
      </div>
    </Section>
  );
}
