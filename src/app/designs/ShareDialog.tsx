import { Check, Copy } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { escapeXml } from '../../common/escape.ts';
import { formatNumber } from '../../common/format.ts';
import type { SavedView } from '../../escher/model/design.ts';
import { allPanels } from '../panels/registry.ts';
import { reconciled, useView } from '../store/view.ts';
import { Button, Dialog, Field, Notice, Switch } from '../ui/index.ts';
import { writeLink, writeToolLink, type Shared } from './link.ts';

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

function LengthWarning({ link }: { link: string }): ReactNode {
  if (link.length <= LONG_LINK) return null;
  return (
    <Notice tone="warning">
      This link has {formatNumber(link.length)} characters. If a program cuts it short, send a file instead.
    </Notice>
  );
}

/** The panels that change nothing, and so can go in an embedded page. */
const EMBEDDABLE = allPanels().filter(({ id }) => id === 'simulate' || id === 'steps');

type Props = Omit<Shared, 'embed'>;

/** Without what the design would open at anyway. */
function briefly({ design, view }: Props): SavedView {
  const usual = reconciled({ ...useView.getState(), cell: undefined, selection: [] }, design);
  const place = usual.cell === view.cell && usual.case === view.case ? { cell: undefined, case: undefined } : {};
  return { ...view, ...place, call: undefined, panel: view.panel === allPanels()[0].id ? undefined : view.panel };
}

function Links(props: Props): ReactNode {
  const { design } = props;
  const view = briefly(props);
  const [panels, setPanels] = useState(EMBEDDABLE.map(({ id }) => id).filter((id) => id === view.panel));
  const address = (shared: Shared): string => location.origin + location.pathname + writeLink(shared);
  const link = address({ design, view });
  const offered = panels.includes(view.panel ?? '') ? view : { ...view, panel: undefined, state: undefined };
  const source = address({ design, view: offered, embed: panels });
  const frame = `<iframe src="${escapeXml(source)}" title="${escapeXml(design.name)}" width="100%" height="520" style="border: 0" allowfullscreen></iframe>`;
  return (
    <>
      {design.exercisePlan && (
        <Notice tone="warning">
          This design holds the answer to your exercise. For students, choose Learn, Make an exercise, and share that.
        </Notice>
      )}
      <CopyField
        label="Link"
        text={link}
        hint="The whole design is in the link, with what you are looking at now. Nothing is uploaded. Whoever opens it gets a copy of their own."
      />
      <CopyField
        label="Embed code"
        text={frame}
        hint="For a course page: readers can change the parameters and explore, but not edit."
      />
      <div className="row wrap embed-panels" role="group" aria-label="Panels in the embed">
        {EMBEDDABLE.map(({ id, title }) => (
          <Switch
            key={id}
            label={`Embed with ${title}`}
            checked={panels.includes(id)}
            onChange={(on) => setPanels(on ? [...panels, id].sort() : panels.filter((other) => other !== id))}
          />
        ))}
      </div>
      <LengthWarning link={link} />
    </>
  );
}

export function ShareDialog(shared: Props): ReactNode {
  return (
    <Dialog title="Share this design" size="medium">
      <Links {...shared} />
    </Dialog>
  );
}

export function toolShareDialog(title: string, view: SavedView): ReactNode {
  const link = location.origin + location.pathname + writeToolLink(view);
  return (
    <Dialog title={`Share this input to ${title}`} size="medium">
      <CopyField
        label="Link"
        text={link}
        hint="The tool's input and settings are in the link, and it runs again when the link is opened. Your design is not in it, and nothing is uploaded."
      />
      <LengthWarning link={link} />
    </Dialog>
  );
}
