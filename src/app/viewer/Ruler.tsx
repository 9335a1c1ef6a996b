import './notes.css';
import { useEffect, useRef, useState, useSyncExternalStore, type ReactNode, type RefObject } from 'react';
import { formatNumber } from '../../common/format.ts';
import { manhattan, samePoint, snap, type Point } from '../../common/geometry/plane.ts';
import { toScreen, toWorld } from '../canvas/camera.ts';
import { pointIn } from '../canvas/gestures.ts';
import { layoutCamera as camera, useViewer } from './state.ts';

interface Span {
  from: Point;
  to: Point;
  /** Whether `to` still follows the pointer. */
  open: boolean;
}

/** A drag measures, and so do two clicks. */
function useSpan(root: RefObject<SVGSVGElement | null>): Span | undefined {
  const [span, setSpan] = useState<Span>();
  useEffect(() => {
    const canvas = root.current?.parentElement?.querySelector('canvas') as HTMLCanvasElement;
    const stop = new AbortController();
    function on(
      type: 'pointerdown' | 'pointermove' | 'pointerup',
      next: (at: Point, old?: Span) => Span | undefined,
    ): void {
      const listener = (event: PointerEvent): void => {
        const at = snap(toWorld(camera.view, pointIn(canvas, event)));
        if (type === 'pointerdown') canvas.setPointerCapture(event.pointerId);
        if (event.button <= 0) setSpan((old) => next(at, old));
      };
      canvas.addEventListener(type, listener, stop);
    }
    on('pointerdown', (at, old) => ({ from: old?.open ? old.from : at, to: at, open: true }));
    on('pointermove', (at, old) => (old?.open ? { ...old, to: at } : old));
    on('pointerup', (at, old) => (old?.open ? { ...old, to: at, open: samePoint(old.from, at) } : old));
    addEventListener('keydown', ({ key }) => key === 'Escape' && useViewer.setState({ measuring: false }), stop);
    return () => stop.abort();
  }, [root]);
  return span;
}

function Marks({ from, to }: Span): ReactNode {
  const view = useSyncExternalStore(camera.subscribe, () => camera.view);
  const [a, b] = [toScreen(view, from), toScreen(view, to)];
  const [across, down] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  return (
    <>
      <path d={`M${a.x} ${a.y}H${b.x}V${b.y}`} />
      {[a, b].map(({ x, y }, i) => (
        <circle key={i} cx={x} cy={y} r={3.5} />
      ))}
      {across > 0 && (
        <text x={(a.x + b.x) / 2} y={a.y + (b.y < a.y ? 18 : -8)} textAnchor="middle">
          {formatNumber(across)}
        </text>
      )}
      {down > 0 && (
        <text x={b.x + (b.x < a.x ? -8 : 8)} y={(a.y + b.y) / 2 + 4} textAnchor={b.x < a.x ? 'end' : 'start'}>
          {formatNumber(down)}
        </text>
      )}
    </>
  );
}

function reading({ from, to }: Span): string {
  const [across, down] = [to.x - from.x, to.y - from.y].map(Math.abs);
  const sides = `${formatNumber(across)} across, ${formatNumber(down)} ${to.y < from.y ? 'up' : 'down'}`;
  return `${sides}: ${formatNumber(manhattan(from, to))} pitches of wire`;
}

/** Measures between points of the layout's grid, along the axes as a wire would run. */
export default function Ruler(): ReactNode {
  const root = useRef<SVGSVGElement>(null);
  const span = useSpan(root);
  return (
    <>
      <svg ref={root} className="ruler" aria-hidden>
        {span && <Marks {...span} />}
      </svg>
      <p className="floating ruler-reading" role="status" aria-label="Ruler">
        {span ? reading(span) : 'Drag between two points to measure. Escape ends.'}
      </p>
    </>
  );
}
