import './simulate.css';
import './drawing/drawing.css';
import { AudioWaveform, X } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, type ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';
import { instancesAlong } from '../../escher/inspect/chains.ts';
import { instanceKey } from '../../escher/inspect/copies.ts';
import type { Followed } from '../../escher/inspect/follow.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import { Fill } from '../panels/slots.tsx';
import type { Shown } from '../store/unwound.ts';
import { Button, IconButton } from '../ui/index.ts';
import { useViewerOverlay, type ViewerOverlay } from '../viewer/overlay.ts';
import { stepTo, usePainted, useViewer } from '../viewer/state.ts';
import { useControls } from './controls.ts';
import { CallChain } from './drawing/CallChain.tsx';
import { DrawingValues } from './drawing/DrawingValues.tsx';
import { valueOverlay } from './overlay.ts';
import { ValueLegend } from './Stages.tsx';
import { laneAction, useValues, type Values } from './use-values.ts';
import { addProbe, toggleFollow } from './watch.ts';

const MOST_ENDS_NAMED = 3;

function NetActions({ layout, net, clocked }: { layout: Layout; net: number; clocked: boolean }): ReactNode {
  return (
    <div className="row wrap net-actions">
      <Button onClick={() => toggleFollow(layout, net, 'back')}>What decided it</Button>
      <Button onClick={() => toggleFollow(layout, net, 'forward')}>Where it goes</Button>
      {clocked && (
        <Button icon={AudioWaveform} onClick={() => addProbe(layout, [net])}>
          Add a probe
        </Button>
      )}
    </div>
  );
}

function FollowNote({ ends, cutShort, clocked }: Followed & { clocked: boolean }): ReactNode {
  const followed = useControls((controls) => controls.followed);
  if (!followed) return null;
  const [verb, noun] = followed.way === 'back' ? ['comes from', 'input'] : ['goes to', 'output'];
  const names = ends.slice(0, MOST_ENDS_NAMED).map(({ name, tick }) => (clocked ? `${name} at tick ${tick}` : name));
  const rest = ends.length > names.length ? ` and ${formatNumber(ends.length - names.length)} more` : '';
  return (
    <p className="row follow-note" role="status" aria-label="Followed value">
      <span className="truncate">
        <strong>{followed.name}</strong>
        {verb} {names.join(', ') || `no ${noun}`}
        {rest}
        {cutShort && ', as far as it was followed'}
      </span>
      <IconButton icon={X} label="Stop following" onClick={() => useControls.setState({ followed: undefined })} />
    </p>
  );
}

/** It keeps its room while hidden, or it could resize the picture that it speaks of. */
function ZoomHint(): ReactNode {
  const wanted = usePainted((painted) => painted.netLabelsHidden);
  return <span style={{ visibility: wanted ? 'visible' : 'hidden' }}>Zoom in or point for more values</span>;
}

function useValuesOnLayout({ layout, simulation, colouring, chain }: Values): void {
  const overlay = useMemo((): ViewerOverlay | undefined => {
    if (!simulation || !colouring) return undefined;
    const { followed, clocked } = simulation;
    return {
      ...valueOverlay(layout.top, colouring, (lane, port) => laneAction({ layout, simulation }, lane, port)),
      lit: followed?.roles,
      marked: chain?.length && !followed ? chain.map(instanceKey) : undefined,
      legend: (
        <div className="row value-caption">
          {followed ? <FollowNote {...followed} clocked={clocked} /> : <ValueLegend {...colouring} />}
          {!followed && <ZoomHint />}
        </div>
      ),
      netActions: (net) => <NetActions {...{ layout, net, clocked }} />,
    };
  }, [layout, simulation, colouring, chain]);
  useViewerOverlay(overlay);
}

/** Opens the drawing of an instance that was picked before the values were on show, and that of a failing test's culprit. */
function useOpenPicked(layout: Layout): void {
  const culprit = useControls((controls) => controls.culprit);
  const cell = useControls((controls) => controls.cell);
  const { label } = layout.top.node;
  const open = useEffectEvent(() => {
    const path = culprit && cell === layout.top.node.cell ? culprit.path : useViewer.getState().picked;
    if (path) stepTo(layout, instancesAlong(layout, path));
  });
  useEffect(() => open(), [culprit, label]);
}

/** Shows the values on the layout and on the drawing, for as long as it is mounted. */
export function ValuesEverywhere({ values }: { values: Values }): ReactNode {
  useValuesOnLayout(values);
  useOpenPicked(values.layout);
  return (
    <>
      <Fill slot="above-drawing">
        <CallChain {...values} />
      </Fill>
      <Fill slot="over-drawing">
        <DrawingValues {...values} />
      </Fill>
    </>
  );
}

/** For a panel that has no other use for them. */
export default function ShownValues({ shown }: { shown: Shown }): ReactNode {
  return <ValuesEverywhere values={useValues(shown)} />;
}
