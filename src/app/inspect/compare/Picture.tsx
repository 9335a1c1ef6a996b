import { Columns2 } from 'lucide-react';
import { useEffect, useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import { formatNumber } from '../../../common/format.ts';
import { boundsOfRect } from '../../../common/geometry/bounds.ts';
import { boundsOf, type Rect, type Size } from '../../../common/geometry/plane.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { Camera, fitted, toScreen } from '../../canvas/camera.ts';
import { CanvasView, type Painter } from '../../canvas/CanvasView.tsx';
import { useSettledDesign } from '../../store/document.ts';
import { useUnwound } from '../../store/unwound.ts';
import { useView } from '../../store/view.ts';
import { useTokens } from '../../theme/theme.ts';
import { Empty } from '../../ui/index.ts';
import { paintLayout } from '../../viewer/paint/paint-layout.ts';
import { litPath } from '../critical-path.ts';
import { MEASURES, useGauges } from '../measures.ts';
import { loadExhibit, useComparison, type Exhibit } from './store.ts';

/** Pixels round the pair and between the two, for their captions and the names of their ports. */
const ROOM = { round: 84, between: 130, caption: 300, ports: 30 };
const OPTIONS = { padding: ROOM.round, maxFitScale: 34, maxScale: 90 };

/** Where each layout lies: beside the other, or under it if that lets both be larger. */
function arranged(sizes: Size[], window: Size): Rect[] {
  const ways = (['width', 'height'] as const).map((along) => {
    const total = sizes.reduce((sum, size) => sum + size[along], 0);
    const largest = {
      width: Math.max(...sizes.map(({ width }) => width)),
      height: Math.max(...sizes.map(({ height }) => height)),
    };
    const room = { ...window, [along]: window[along] - ROOM.between };
    const { scale } = fitted(boundsOfRect({ x: 0, y: 0, ...largest, [along]: total }), room, OPTIONS);
    const [first] = sizes;
    const step = Math.max(first[along] + ROOM.between / scale, along === 'width' ? ROOM.caption / scale : 0);
    const boxes = sizes.map(({ width, height }, i) => ({
      x: 0,
      y: 0,
      width,
      height,
      [along === 'width' ? 'x' : 'y']: i * step,
    }));
    return { scale, boxes };
  });
  return (ways[1].scale > ways[0].scale ? ways[1] : ways[0]).boxes;
}

function Caption({ exhibit: { layout, figures }, style }: { exhibit: Exhibit; style: object }): ReactNode {
  const known = MEASURES.filter(({ key }) => figures?.[key] !== undefined);
  return (
    <div className="compare-caption" style={style}>
      <strong>{layout?.top.node.label}</strong>
      {known.map(({ key, label, unit }) => (
        <span key={key}>
          {label.toLowerCase()} <b>{formatNumber(figures?.[key] ?? 0)}</b> {unit}
        </span>
      ))}
    </div>
  );
}

function Pair({ exhibits }: { exhibits: (Exhibit & { layout: Layout })[] }): ReactNode {
  const tokens = useTokens();
  const paths = useComparison((comparison) => comparison.paths);
  const [camera] = useState(() => new Camera(OPTIONS));
  const view = useSyncExternalStore(camera.subscribe, () => camera.view);
  const { width, height } = view;
  const boxes = useMemo(
    () =>
      arranged(
        exhibits.map(({ layout }) => layout.top),
        { width, height },
      ),
    [exhibits, width, height],
  );
  const names = exhibits.map(({ layout }) => layout.top.node.label).join(' beside ');
  useEffect(() => camera.setContent(boundsOfRect(boundsOf(boxes))), [camera, boxes]);
  useEffect(() => camera.fit(), [camera, names]);
  const paint = useMemo((): Painter => {
    const lit = exhibits.map(({ layout, path }) => (paths && path ? litPath(layout, path) : undefined));
    return (context, at) =>
      exhibits.forEach(({ layout }, i) =>
        paintLayout(context, { ...at, x: at.x + boxes[i].x * at.scale, y: at.y + boxes[i].y * at.scale }, layout, {
          tokens,
          lit: lit[i],
        }),
      );
  }, [exhibits, boxes, paths, tokens]);
  return (
    <CanvasView camera={camera} paint={paint} label={`${names}, at one scale`}>
      {exhibits.map((exhibit, i) => {
        const { x, y } = toScreen(view, boxes[i]);
        const next = boxes.at(i + 1);
        const right = next?.x ? toScreen(view, next).x - 16 : width;
        return (
          <Caption
            key={i}
            exhibit={exhibit}
            style={{ left: x, bottom: height - y + ROOM.ports, maxWidth: right - x }}
          />
        );
      })}
    </CanvasView>
  );
}

function useExhibit(side: number): void {
  const design = useSettledDesign();
  const compact = useView((view) => view.compact);
  const gauges = useGauges();
  const text = useComparison(({ calls }) => calls?.[side] ?? '');
  useEffect(() => {
    const stop = new AbortController();
    void loadExhibit(side, text, design, compact, stop.signal);
    return () => stop.abort();
  }, [side, text, design, compact, gauges]);
}

export function Picture(): ReactNode {
  const all = useComparison((comparison) => comparison.exhibits);
  const exhibits = useMemo(() => all.flatMap(({ layout, ...rest }) => (layout ? { layout, ...rest } : [])), [all]);
  const label = useUnwound(({ shown }) => shown?.layout.top.node.label ?? '');
  // The first call starts as the one that was on show.
  useEffect(() => useComparison.setState(({ calls }) => ({ calls: [label, calls?.[1] ?? ''] })), [label]);
  useExhibit(0);
  useExhibit(1);
  return (
    <div className="pane">
      {exhibits.length > 0 ? (
        <Pair exhibits={exhibits} />
      ) : (
        <Empty icon={Columns2} title="Name two calls to see them side by side" />
      )}
    </div>
  );
}
