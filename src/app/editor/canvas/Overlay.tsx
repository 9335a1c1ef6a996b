import 'konva/lib/shapes/Circle';
import 'konva/lib/shapes/Line';
import 'konva/lib/shapes/Rect';
import type { Context } from 'konva/lib/Context';
import type { ReactNode } from 'react';
import { Circle, Group, Line, Rect, Shape } from 'react-konva/lib/ReactKonvaCore';
import { farCorner, grown } from '../../../common/geometry/plane.ts';
import type { Sheet } from '../../../escher/edit/sheet.ts';
import type { Point, Rect as Box } from '../../../escher/model/design.ts';
import type { Tokens } from '../../theme/tokens.ts';
import type { Selection } from '../selection.ts';
import { resizableRect } from '../tools/select.ts';
import type { Feedback } from '../tools/tool.ts';
import type { Outline } from '../elements/kind.ts';
import { outlineOf } from '../elements/kinds.ts';
import type { Trouble } from './troubles.ts';

/** Strokes are in pixels at any zoom. */
const PLAIN = { strokeScaleEnabled: false, perfectDrawEnabled: false };

interface HaloProps {
  outline: Outline;
  colour: string;
  /** The size of a pixel, in grid units. */
  pixel: number;
  faint?: boolean;
  /** Of the ring round a point, in pixels. */
  radius?: number;
}

/** Two nodes, however much is outlined, so that a large selection drags as lightly as a small one. */
function Halo({ outline, colour, pixel, faint, radius = 5.5 }: HaloProps): ReactNode {
  const { paths, boxes, points } = outline;
  function tracePaths(context: Context): void {
    for (const path of paths) path.forEach(({ x, y }, i) => (i === 0 ? context.moveTo(x, y) : context.lineTo(x, y)));
  }
  function traceRest(context: Context): void {
    for (const { x, y, width, height } of boxes.map((box) => grown(box, 3 * pixel))) context.rect(x, y, width, height);
    for (const { x, y } of points) {
      context.moveTo(x + radius * pixel, y);
      context.arc(x, y, radius * pixel, 0, 2 * Math.PI);
    }
  }
  const stroked = (trace: (context: Context) => void, width: number, opacity: number): ReactNode => (
    <Shape
      {...{ ...PLAIN, opacity, stroke: colour, strokeWidth: width, lineJoin: 'round', lineCap: 'round' }}
      sceneFunc={(context, shape) => {
        context.beginPath();
        trace(context);
        context.strokeShape(shape);
      }}
    />
  );
  return (
    <>
      {paths.length > 0 && stroked(tracePaths, 7, faint ? 0.16 : 0.32)}
      {boxes.length + points.length > 0 && stroked(traceRest, 1.5, faint ? 0.5 : 1)}
    </>
  );
}

function Handles({ box, tokens, pixel }: { box: Box; tokens: Tokens; pixel: number }): ReactNode {
  const near = grown(box, 3 * pixel);
  const far = farCorner(near);
  const corners = [near.x, far.x].flatMap((x) => [near.y, far.y].map((y) => ({ x, y, width: 0, height: 0 })));
  return corners.map((corner, i) => (
    <Rect
      key={i}
      {...PLAIN}
      {...grown(corner, 3.5 * pixel)}
      fill={tokens.paper}
      stroke={tokens.accent}
      strokeWidth={1.5}
    />
  ));
}

/** An exclamation mark in a disc, so that a fault does not show by colour alone. */
function Badge({ at, colour, tokens, pixel }: { at: Point; colour: string; tokens: Tokens; pixel: number }): ReactNode {
  return (
    <Group x={at.x} y={at.y} scaleX={pixel} scaleY={pixel}>
      <Circle {...PLAIN} radius={7} fill={colour} />
      <Rect {...PLAIN} x={-1} y={-4} width={2} height={5} fill={tokens.paper} />
      <Rect {...PLAIN} x={-1} y={2.2} width={2} height={2} fill={tokens.paper} />
    </Group>
  );
}

interface Props {
  sheet: Sheet;
  selection: Selection;
  feedback: Feedback;
  troubles: readonly Trouble[];
  caret?: Point;
  editable: boolean;
  tokens: Tokens;
  pixel: number;
}

/** What lies over the drawing: its faults, the selection, and whatever the tool is about to do. */
export function Overlay({ sheet, selection, feedback, troubles, caret, editable, tokens, pixel }: Props): ReactNode {
  const { hover, draft, rings = [], ghosts = [], dots = [], marquee } = feedback;
  const accent = { colour: tokens.accent, pixel };
  const selected = outlineOf(sheet, selection.ids, selection.pin);
  const hovered = hover?.post
    ? { paths: [], boxes: [], points: [hover.post] }
    : hover && outlineOf(sheet, new Set([hover.id]));
  const drafted = draft?.drawing.wires
    .filter((wire) => !sheet.drawing.wires.includes(wire))
    .map((wire) => draft.path(wire));
  const resizable = editable ? resizableRect(sheet, selection.subcell) : undefined;
  const arm = 9 * pixel;
  return (
    <>
      {troubles.map(({ outline, badge, severity }, i) => {
        const colour = severity === 'error' ? tokens.danger : tokens.warning;
        return (
          <Group key={i}>
            <Halo outline={outline} colour={colour} pixel={pixel} radius={Math.min(5.5, 0.32 / pixel)} />
            {badge && <Badge at={badge} colour={colour} tokens={tokens} pixel={pixel} />}
          </Group>
        );
      })}
      {hovered && <Halo {...accent} outline={hovered} faint={!hover?.post} />}
      <Halo {...accent} outline={selected} />
      <Halo {...accent} outline={{ paths: drafted ?? [], boxes: [], points: rings }} />
      {resizable && <Handles box={resizable} tokens={tokens} pixel={pixel} />}
      {[...ghosts, ...(marquee ? [marquee] : [])].map(({ x, y, width, height }, i) => (
        <Rect
          key={i}
          {...PLAIN}
          {...{ x, y, width, height }}
          fill={`${tokens.accent}22`}
          stroke={tokens.accent}
          strokeWidth={1}
        />
      ))}
      <Halo {...accent} outline={{ paths: [], boxes: [], points: dots }} radius={1.5} />
      {caret &&
        [
          [-arm, 0, arm, 0],
          [0, -arm, 0, arm],
        ].map((points, i) => (
          <Line key={i} {...PLAIN} x={caret.x} y={caret.y} points={points} stroke={tokens.glow} strokeWidth={2} />
        ))}
    </>
  );
}
