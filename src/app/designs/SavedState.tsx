import { Check, CircleAlert, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand } from '../commands/table.ts';
import { Button, Notice } from '../ui/index.ts';
import { useSaving } from './autosave.ts';
import { useSession } from './session.ts';

export function SavedState(): ReactNode {
  const { draft } = useSession();
  const { waiting, fault } = useSaving();
  const state = !draft ? 'unedited' : !waiting.includes(draft) ? 'saved' : fault ? 'failed' : 'saving';
  const unedited = fault ? 'Autosave off' : 'Autosave on';
  const text = { unedited, saved: 'Saved', failed: 'Not saved', saving: 'Saving…' }[state];
  return (
    <span className={`saved-state ${state}`} title={state === 'saved' ? 'Saved in this browser' : undefined}>
      {state === 'saved' && <Check aria-hidden />}
      {state === 'failed' && <CircleAlert aria-hidden />}
      {text}
    </span>
  );
}

const FAULTS = {
  full: 'This browser’s storage is full, so your changes are not being saved.',
  unavailable: 'This browser’s storage is unavailable, so your changes are not being saved.',
};

export function StorageWarning(): ReactNode {
  const fault = useSaving((state) => state.fault);
  if (!fault) return null;
  return (
    <section className="storage-warning" aria-label="Storage">
      <Notice tone="danger">
        <span className="grow">{FAULTS[fault]} They last until you close this tab.</span>
        <Button icon={Download} onClick={() => void runCommand('file.save')}>
          Download the design
        </Button>
        <Button onClick={() => void runCommand('file.designs')}>My designs</Button>
      </Notice>
    </section>
  );
}
