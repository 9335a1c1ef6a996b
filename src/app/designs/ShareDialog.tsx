import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { escapeXml } from '../../common/escape.ts';
import { formatNumber } from '../../common/format.ts';
import { Button, Dialog, Field, Notice } from '../ui/index.ts';
import { writeLink, type Shared } from './link.ts';

/** Mail and chat programs start to cut links at about this length. */
const LONG_LINK = 8000;

function CopyField({ label, hint, text }: { label: string; hint: string; text: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [outcome, setOutcome] = useState<'copied' | 'refused'>();
  async function copy(): Promise<void> {
    input.current?.select();
    try {
      await navigator.clipboard.writeText(text);
      setOutcome('copied');
    } catch {
      setOutcome('refused');
    }
  }
  return (
    <div className="copy-field">
      <Field
        label={label}
        hint={hint}
        error={
          outcome === 'refused'
            ? 'The browser did not allow copying. The text is selected: copy it by hand.'
            : undefined
        }
      >
        <input ref={input} className="input" readOnly value={text} onFocus={(event) => event.target.select()} />
      </Field>
      <Button icon={outcome === 'copied' ? Check : Copy} aria-label={`Copy: ${label}`} onClick={() => void copy()}>
        {outcome === 'copied' ? 'Copied' : 'Copy'}
      </Button>
    </div>
  );
}

function Links(shared: Omit<Shared, 'embed'>): ReactNode {
  const address = (embed: boolean): string => location.origin + location.pathname + writeLink({ ...shared, embed });
  const link = address(false);
  const frame = `<iframe src="${escapeXml(address(true))}" title="${escapeXml(shared.design.name)}" width="100%" height="520" style="border: 0"></iframe>`;
  return (
    <>
      <CopyField
        label="Link"
        text={link}
        hint="The whole design is in the link, and nothing is uploaded. Whoever opens it gets a copy of their own."
      />
      <CopyField
        label="Embed code"
        text={frame}
        hint="For a course page: readers can change the parameters and explore, but not edit."
      />
      {link.length > LONG_LINK && (
        <Notice tone="warning">
          This link has {formatNumber(link.length)} characters. If a program cuts it short, send the design as a file.
        </Notice>
      )}
    </>
  );
}

export function ShareDialog(shared: Omit<Shared, 'embed'>): ReactNode {
  return (
    <Dialog title="Share this design" size="medium">
      <Links {...shared} />
    </Dialog>
  );
}
