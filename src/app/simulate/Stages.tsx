import { ChevronLeft, ChevronRight, Pause, Play } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { formatValue, real } from '../../escher/simulate/value.ts';
import { IconButton, Slider } from '../ui/index.ts';
import { LABEL_DECIMALS } from '../../escher/waves/buses.ts';
import type { Colouring } from './colouring.ts';
import { useControls } from './controls.ts';

/** Slow enough to follow, but a deep circuit still plays in about this long. */
const STAGE_MS = 900;
const LONGEST_PLAY_MS = 20_000;
const LEGEND_STOPS = [0, 0.25, 0.5, 0.75, 1];

export function Stages({ depth }: { depth: number }): ReactNode {
  const stage = Math.min(
    useControls((controls) => controls.stage),
    depth,
  );
  const playing = useControls((controls) => controls.playing);
  const go = (to: number, play = false): void =>
    useControls.setState({ stage: to < depth ? to : Infinity, playing: play && to < depth });
  useEffect(() => {
    const timer = playing
      ? setTimeout(() => go(stage + 1, true), Math.min(STAGE_MS, LONGEST_PLAY_MS / depth))
      : undefined;
    return () => clearTimeout(timer);
  });
  return (
    <div className="row">
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play stage by stage'}
        disabled={depth === 0}
        onClick={() => (playing ? go(stage) : go(stage < depth ? stage : 0, true))}
      />
      <IconButton icon={ChevronLeft} label="Previous stage" disabled={stage === 0} onClick={() => go(stage - 1)} />
      <IconButton icon={ChevronRight} label="Next stage" disabled={stage === depth} onClick={() => go(stage + 1)} />
      <div className="grow">
        <Slider bare label="Stage" min={0} max={depth} value={stage} text={`${stage} of ${depth}`} onChange={go} />
      </div>
      <span className="hint stage-count">
        {stage} of {depth}
      </span>
    </div>
  );
}

export function ValueLegend({ range, sizeColour }: Colouring): ReactNode {
  if (!range) return <p className="hint">Blue is 1, and grey is 0</p>;
  const [least, most] = range;
  const stops = LEGEND_STOPS.map((share) => sizeColour(least + share * (most - least)));
  return (
    <div className="row hint value-legend">
      <span>Magnitude</span>
      {formatValue(real(least), LABEL_DECIMALS)}
      <span className="grow value-ramp" style={{ background: `linear-gradient(to right, ${stops.join(', ')})` }} />
      {formatValue(real(most), LABEL_DECIMALS)}
    </div>
  );
}
