import { ChevronLeft, ChevronRight, Footprints, Pause, Play, X } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { formatNumber } from '../../../common/format.ts';
import { clamp } from '../../../common/maths/clamp.ts';
import { Button, IconButton, Slider } from '../../ui/index.ts';

export interface Step {
  title: string;
  /** One sentence. */
  caption: string;
}

interface Props {
  count: number;
  /** Undefined while the result is shown in place of a step. */
  index?: number;
  /** The step at `index`. */
  step?: Step;
  onIndex(index?: number): void;
  /** Stands beside the button that begins the steps. */
  invitation?: string;
}

/** Few steps are played slowly enough to read; many are played as a film of about this length. */
const FILM_MS = 24_000;
const STEP_MS = { least: 80, most: 2000 };

/** The bar that steps or plays through a method's phases. */
export function Stepper({ count, index, step, onIndex, invitation }: Props): ReactNode {
  const [wantsPlay, setWantsPlay] = useState(false);
  const playing = wantsPlay && index !== undefined && index < count - 1;
  const pause = clamp(FILM_MS / count, STEP_MS.least, STEP_MS.most);
  const stride = Math.max(1, Math.round((count * pause) / FILM_MS));
  const advance = useEffectEvent(() => onIndex(Math.min(count - 1, (index ?? 0) + stride)));
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => advance(), pause);
    return () => clearTimeout(timer);
  }, [playing, index, pause]);

  function go(to?: number, play = false): void {
    setWantsPlay(play);
    onIndex(to);
  }

  if (index === undefined) {
    return (
      <div className="pane-bar bottom">
        <Button icon={Footprints} disabled={count === 0} onClick={() => go(0)}>
          Step through
        </Button>
        <span className="hint truncate" title={invitation}>
          {invitation}
        </span>
      </div>
    );
  }
  const last = index >= count - 1;
  return (
    <div className="stepper" role="group" aria-label="Steps">
      <p aria-live={playing ? 'off' : 'polite'}>
        <strong>{step?.title}.</strong> {step?.caption}
      </p>
      <div className="row">
        <Button variant="primary" icon={playing ? Pause : Play} onClick={() => go(last ? 0 : index, !playing)}>
          {playing ? 'Pause' : 'Play'}
        </Button>
        <IconButton icon={ChevronLeft} label="Previous step" disabled={index === 0} onClick={() => go(index - 1)} />
        <IconButton icon={ChevronRight} label="Next step" disabled={last} onClick={() => go(index + 1)} />
        <div className="grow">
          <Slider
            bare
            label="Step"
            min={0}
            max={count - 1}
            value={index}
            text={step?.title}
            onChange={(to) => go(to)}
          />
        </div>
        <span className="hint stepper-count">
          {formatNumber(index + 1)} of {formatNumber(count)}
        </span>
        <IconButton icon={X} label="Back to the result" onClick={() => go(undefined)} />
      </div>
    </div>
  );
}
