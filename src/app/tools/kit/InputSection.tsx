import { ChevronDown, ClipboardPaste, FolderOpen, Workflow } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { checkFileSize, textFile, type TextFile } from '../../../common/text.ts';
import { isTyping } from '../../commands/keys.ts';
import { usePanes } from '../../store/panes.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { Button, closeDialog, Dialog, Field, Menu, pickFiles, readFiles } from '../../ui/index.ts';
import { Section, showDialog, showError } from '../../ui/index.ts';

/** Pasted text has no extension, so a reader must tell its kind by what it holds. */
const PASTED = 'pasted text';

function pasted(text: string): TextFile[] {
  checkFileSize(PASTED, text.length);
  return [textFile(PASTED, text)];
}

function PasteDialog({ formats, onText }: { formats: string; onText(text: string): void }): ReactNode {
  const [text, setText] = useState('');
  function submit(): void {
    closeDialog();
    onText(text);
  }
  const footer = (
    <>
      <Button onClick={closeDialog}>Cancel</Button>
      <Button variant="primary" disabled={text.trim() === ''} onClick={submit}>
        Use this text
      </Button>
    </>
  );
  return (
    <Dialog title="Paste a file's text" size="medium" footer={footer}>
      <Field label="Text" hint={formats}>
        <textarea
          className="input paste-text"
          rows={14}
          spellCheck={false}
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </Field>
    </Dialog>
  );
}

interface Props {
  /** What is loaded now, and a line about it. */
  name?: string;
  detail?: string;
  examples: readonly { label: string; open(): void }[];
  /** The extensions that the picker offers. */
  extensions: readonly string[];
  /** A sentence on the files that the tool reads. */
  formats: string;
  /** Gets picked and pasted files. Export the same function as the panel's `openFiles`, for dropped ones. */
  onFiles(files: TextFile[]): void | Promise<void>;
  /** Offers the design in the editor. */
  onDesign?(shown: Shown): void;
  children?: ReactNode;
}

export function InputSection({
  name,
  detail,
  examples,
  extensions,
  formats,
  onFiles,
  onDesign,
  children,
}: Props): ReactNode {
  const { shown, broken } = useUnwound();

  async function open(read: () => TextFile[] | Promise<TextFile[]>): Promise<void> {
    try {
      const files = await read();
      if (files.length > 0) await onFiles(files);
    } catch (error) {
      showError(error);
    }
  }

  const onPaste = useEffectEvent(({ target, clipboardData, defaultPrevented }: ClipboardEvent) => {
    // While the drawing is open, a paste is the editor's.
    if (!clipboardData || defaultPrevented || isTyping(target) || !usePanes.getState().hidden.drawing) return;
    const [files, text] = [[...clipboardData.files], clipboardData.getData('text/plain')];
    void open(() => (text.trim() === '' ? readFiles(files) : pasted(text)));
  });
  useEffect(() => {
    const listener = (event: ClipboardEvent): void => onPaste(event);
    addEventListener('paste', listener);
    return () => removeEventListener('paste', listener);
  }, []);

  const askForText = (): void =>
    showDialog(<PasteDialog formats={formats} onText={(text) => open(() => pasted(text))} />);
  const picker = (
    <Menu entries={() => examples.map((example) => ({ label: example.label, onSelect: example.open }))}>
      <Button variant="quiet" aria-label="Example inputs">
        Examples
        <ChevronDown aria-hidden />
      </Button>
    </Menu>
  );
  return (
    <Section title="Input" actions={picker}>
      <div className="input-card">
        <p className="truncate" title={name}>
          {name ?? 'Nothing yet'}
        </p>
        <p className="hint">{detail ?? formats}</p>
      </div>
      <div className="row">
        <Button
          className="grow"
          icon={FolderOpen}
          title={formats}
          onClick={() => open(() => pickFiles(extensions.join()).then(readFiles))}
        >
          Open files
        </Button>
        <Button className="grow" icon={ClipboardPaste} onClick={askForText}>
          Paste
        </Button>
      </div>
      {onDesign && (
        <Button
          className="use-design"
          icon={Workflow}
          disabled={!shown || broken}
          onClick={() => shown && onDesign(shown)}
        >
          {broken ? 'The design has errors' : `Use ${shown?.layout.top.node.label ?? 'the design'} from the editor`}
        </Button>
      )}
      {children}
    </Section>
  );
}
