import './notes.css';
import { X } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';
import { copyAt, topCopy } from '../../escher/inspect/copies.ts';
import { netDetails, type NetDetails, type NetPin } from '../../escher/inspect/nets.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { Design } from '../../escher/model/design.ts';
import { openPanel, panelById } from '../panels/registry.ts';
import { useDocument } from '../store/document.ts';
import type { Shown } from '../store/unwound.ts';
import { select } from '../store/view.ts';
import { IconButton } from '../ui/index.ts';
import { useOverlay } from './overlay.ts';
import { goToCopy, useViewer } from './state.ts';

const MOST_PINS = 40;

/** A long path breaks between its names. */
function breakable(path: string): ReactNode {
  return path.split(/(?<=\/)/).flatMap((part, i) => [part, <wbr key={i} />]);
}

function Pins({ layout, pins }: { layout: Layout; pins: NetPin[] }): ReactNode {
  if (pins.length === 0) return 'none';
  function go({ path }: NetPin): void {
    const copy = copyAt(topCopy(layout), path);
    if (copy) goToCopy(copy);
  }
  return (
    <>
      {pins.slice(0, MOST_PINS).map((pin, i) =>
        pin.path.length === 0 ? (
          <span key={i}>
            {pin.port.dir}put {pin.name}
          </span>
        ) : (
          <button key={i} type="button" className="text-link" onClick={() => go(pin)}>
            {breakable(pin.name)}
          </button>
        ),
      )}
      {pins.length > MOST_PINS && <span>and {formatNumber(pins.length - MOST_PINS)} more</span>}
    </>
  );
}

function SimulateLink(): ReactNode {
  const embedded = useDocument((document) => document.readOnly);
  if (embedded || !panelById('simulate')) return 'not simulated';
  return (
    <button type="button" className="text-link" onClick={() => openPanel('simulate')}>
      Simulate
    </button>
  );
}

function labelsOf({ cells }: Design, drawn: NetDetails['drawn']): string[] {
  const labels = drawn.flatMap(({ node, wires }) => {
    const cell = cells.find(({ id }) => id === node.cell);
    const drawing = cell?.kind === 'composite' ? cell.cases.find(({ id }) => id === node.case)?.drawing : undefined;
    return (
      drawing?.wires.flatMap(({ id, label }) => (label && wires.includes(id) ? `${label} in ${node.label}` : [])) ?? []
    );
  });
  return [...new Set(labels)];
}

/** What there is to say about the wire that was clicked. */
export default function NetCard({ shown: { layout, design }, net }: { shown: Shown; net: number }): ReactNode {
  const { overlay } = useOverlay();
  const { name, drivers, sinks, length, drawn } = useMemo(() => netDetails(layout, net), [layout, net]);
  const labels = labelsOf(design, drawn);
  function close(): void {
    useViewer.setState({ litNet: undefined });
    select([]);
  }
  return (
    <div className="floating net-card" role="group" aria-label="Wire">
      <div className="row">
        <strong className="grow">{breakable(name)}</strong>
        <IconButton icon={X} label="Close" onClick={close} />
      </div>
      <dl>
        {labels.length > 0 && (
          <>
            <dt>Label</dt>
            <dd>{labels.join(', ')}</dd>
          </>
        )}
        <dt>Value</dt>
        <dd>{overlay?.netLabel ? (overlay.netLabel(net) ?? 'yet to arrive') : <SimulateLink />}</dd>
        <dt>Driver</dt>
        <dd>
          <Pins layout={layout} pins={drivers} />
        </dd>
        <dt>{sinks.length > 1 ? `${formatNumber(sinks.length)} sinks` : 'Sink'}</dt>
        <dd>
          <Pins layout={layout} pins={sinks} />
        </dd>
        <dt>Length</dt>
        <dd>{formatNumber(length)}</dd>
      </dl>
      {overlay?.netActions?.(net)}
    </div>
  );
}
