import '../teach.css';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { EXAMPLES, type Example } from '../../designs/examples.ts';
import { openExample } from '../../designs/session.ts';
import { useTokens } from '../../theme/theme.ts';
import { closeDialog, Dialog, showError } from '../../ui/index.ts';
import { messageOf } from '../../ui/toast.ts';
import { Still } from '../Still.tsx';
import { previewOf, thumbnail, type Preview } from './thumbnail.ts';

function sizeOf({ design, layout }: Preview): string {
  const node = layout?.top.node;
  return node ? `${node.label} · ${counted(node.cellCount, 'basic cell')}` : counted(design.cells.length, 'cell');
}

function Card({ example: { file, name, about } }: { example: Example }): ReactNode {
  const [{ preview, error }, setLoaded] = useState<{ preview?: Preview; error?: string }>({});
  const aboutId = useId();
  const tokens = useTokens();
  useEffect(() => {
    previewOf(file).then(
      (loaded) => setLoaded({ preview: loaded }),
      (failure: unknown) => setLoaded({ error: messageOf(failure) }),
    );
  }, [file]);
  return (
    <li className="gallery-card">
      <Still paint={preview && thumbnail(preview, tokens)} />
      <h3>
        <button
          type="button"
          aria-describedby={aboutId}
          onClick={() => void openExample(file).then(closeDialog, showError)}
        >
          {name}
        </button>
      </h3>
      <p className="hint">{preview ? sizeOf(preview) : (error ?? 'Unwinding…')}</p>
      <p id={aboutId}>{about}</p>
    </li>
  );
}

export function Gallery(): ReactNode {
  return (
    <Dialog title="Gallery" size="large">
      <p className="muted">
        Each example as it is drawn, and as it unwinds. Opening one leaves your own work under File, My designs.
      </p>
      <ul className="gallery">
        {EXAMPLES.map((example) => (
          <Card key={example.file} example={example} />
        ))}
      </ul>
    </Dialog>
  );
}
