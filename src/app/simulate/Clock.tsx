import { ChevronLeft, Pause, Play, RotateCcw, SkipBack, Timer } from 'lucide-react';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';
import { Button, IconButton, NumberInput, Section } from '../ui/index.ts';
import { resetClock, showTick, useControls } from './controls.ts';
import { mostTicks, runTo, tick, type Live } from './use-simulation.ts';

const TICK_MS = 250;

export function Clock(live: Live): ReactNode {
  const { ticks, cursor, simulation } = live;
  const running = useControls((controls) => controls.running);
  const step = useEffectEvent(() => tick(live));
  // Each tick waits for the last one's answer, so a slow circuit runs as fast as it can be shown.
  useEffect(() => {
    const timer = running ? setTimeout(step, TICK_MS) : undefined;
    return () => clearTimeout(timer);
  }, [running, simulation]);
  const full = cursor + 1 >= mostTicks(live);
  const reset = (
    <Button icon={RotateCcw} variant="quiet" disabled={ticks.length === 1} onClick={resetClock}>
      Reset
    </Button>
  );
  return (
    <Section title={live.clocked ? 'Clock' : 'Rows'} actions={reset}>
      <div className="row">
        <IconButton icon={SkipBack} label="Rewind" disabled={cursor === 0} onClick={() => showTick(0)} />
        <IconButton
          icon={ChevronLeft}
          label="Back one tick"
          disabled={cursor === 0}
          onClick={() => showTick(cursor - 1)}
        />
        <Button icon={Timer} disabled={full} onClick={() => tick(live)}>
          Tick
        </Button>
        <Button
          icon={running ? Pause : Play}
          disabled={full}
          onClick={() => useControls.setState({ running: !running })}
        >
          {running ? 'Stop' : 'Run'}
        </Button>
      </div>
      <div className="row hint tick-count">
        Tick
        <NumberInput
          aria-label="Go to tick"
          title="Type a tick to go back to it, or to run on to it"
          whole
          min={0}
          max={Math.max(mostTicks(live), ticks.length) - 1}
          value={cursor}
          onCommit={(to) => runTo(live, to)}
        />
        of {formatNumber(ticks.length - 1)}
      </div>
      {full && (
        <p className="hint">This is the last tick that the page keeps. The command escher simulate runs longer.</p>
      )}
    </Section>
  );
}
