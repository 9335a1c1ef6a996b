import { Copy, Download, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import { writeDesign } from '../../escher/model/design-file.ts';
import { Button, closeDialog, Dialog, Empty, IconButton, showError } from '../ui/index.ts';
import { downloadDesign } from './open-files.ts';
import type { Entry } from './records.ts';
import { deleteDesign, listDesigns, openDesign, openKept, useSession } from './session.ts';

function describe(entry: Entry): string {
  if (!entry.design) return `Cannot be opened: ${entry.fault}`;
  const when = new Date(entry.savedAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return `${counted(entry.design.cells.length, 'cell')} · ${entry.savedAt ? when : 'not saved: in this tab only'}`;
}

function Row({ entry, onDeleted }: { entry: Entry; onDeleted(): void }): ReactNode {
  const { id, name, design, text } = entry;
  const open = useSession((session) => session.draft?.id === id);
  const [confirming, setConfirming] = useState(false);
  const leave = (opening: Promise<void>): void => void opening.then(closeDialog, showError);
  return (
    <li className="row" aria-current={open}>
      <button
        type="button"
        className="design-entry grow"
        disabled={!design}
        onClick={() => (open ? closeDialog() : leave(openKept(id)))}
      >
        <strong className="truncate">{name}</strong>
        <span className={design ? 'hint' : 'field-error'}>{describe(entry)}</span>
      </button>
      {confirming ? (
        <>
          <Button variant="danger" onClick={() => void deleteDesign(id).then(onDeleted, showError)}>
            Delete for good
          </Button>
          <Button autoFocus onClick={() => setConfirming(false)}>
            Keep
          </Button>
        </>
      ) : (
        <>
          {design && (
            <IconButton
              icon={Copy}
              label={`Duplicate ${name}`}
              onClick={() => leave(openDesign({ ...design, name: `${name} (copy)` }))}
            />
          )}
          <IconButton
            icon={Download}
            label={`Download ${name}`}
            onClick={() => downloadDesign(name, design ? writeDesign(design) : text)}
          />
          <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setConfirming(true)} />
        </>
      )}
    </li>
  );
}

export function DesignList(): ReactNode {
  const [entries, setEntries] = useState<Entry[]>();
  const refresh = (): void => void listDesigns().then(setEntries, showError);
  useEffect(refresh, []);
  return (
    <Dialog title="My designs" size="medium">
      <p className="muted">These are kept in this browser only. Download one to move it or to back it up.</p>
      {entries?.length === 0 && (
        <Empty title="No designs yet">Edit an example, or choose New design in the File menu.</Empty>
      )}
      <ul className="design-list">
        {entries?.map((entry) => (
          <Row key={entry.id} entry={entry} onDeleted={refresh} />
        ))}
      </ul>
    </Dialog>
  );
}
