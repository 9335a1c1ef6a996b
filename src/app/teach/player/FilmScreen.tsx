import { useEffect, useRef, useState, type ReactNode } from 'react';
import { clamp } from '../../../common/maths/clamp.ts';
import type { Step } from '../../../escher/steps/film.ts';
import { boundsAt } from '../../../escher/steps/glide.ts';
import { Camera, type Painter } from '../../canvas/camera.ts';
import { useTokens } from '../../theme/theme.ts';
import { legibly } from '../legible.ts';
import { paintScene } from '../paint-scene.ts';
import { Screen } from '../Screen.tsx';
import { stepTitle } from './film.ts';
import { paintGlide } from './paint-glide.ts';

const STEP_MS = 1500;
/** The share of a step's time in which the ornaments fade out before the glide, and in again after it. */
const FADE = 0.14;

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** A position in the film that runs to `index`: 2.5 is half way from step 2 to step 3. From afar it runs one step. */
function usePosition(index: number): number {
  const [position, setPosition] = useState(index);
  const reached = useRef(index);
  useEffect(() => {
    const from = reducedMotion.matches ? index : clamp(reached.current, index - 1, index + 1);
    const start = performance.now();
    let frame = requestAnimationFrame(function run() {
      const left = Math.max(0, Math.abs(index - from) - (performance.now() - start) / STEP_MS);
      setPosition((reached.current = index - Math.sign(index - from) * left));
      if (left > 0) frame = requestAnimationFrame(run);
    });
    return () => cancelAnimationFrame(frame);
  }, [index]);
  return position;
}

function eased(time: number): number {
  const share = clamp((time - FADE) / (1 - 2 * FADE), 0, 1);
  return share * share * (3 - 2 * share);
}

interface Props {
  steps: readonly Step[];
  index: number;
  emphasis?: number;
}

/** Shows one step of a film, and glides there, forward or back, when `index` changes. */
export function FilmScreen({ steps, index, emphasis = 1 }: Props): ReactNode {
  const tokens = useTokens();
  const [camera] = useState(() => new Camera({ padding: 16, maxFitScale: 44 * emphasis, maxScale: 160 }));
  const position = Math.min(usePosition(index), steps.length - 1);
  useEffect(() => camera.fit(), [camera, index]);

  const ahead = Math.ceil(position);
  const time = 1 - (ahead - position);
  const { glide } = steps[ahead];
  const paint: Painter = (context, view) => {
    const look = { tokens, emphasis };
    paintGlide(context, view, glide, eased(time), look);
    const opacity = 1 - Math.min(time, 1 - time) / FADE;
    if (opacity > 0) paintScene(context, view, steps[Math.round(position)].ornaments, look, opacity);
  };
  return (
    <Screen
      camera={camera}
      bounds={boundsAt(glide.bounds, eased(time))}
      paint={emphasis > 1 ? legibly(paint) : paint}
      label={`Step ${index + 1}: ${stepTitle(steps[index])}`}
      data-position={position}
    />
  );
}
