import { useMemo, type MouseEvent, type ReactNode } from 'react';
import { textColourOn } from '../../../common/colour.ts';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import type { Size } from '../../../common/geometry/plane.ts';
import { valueAt } from '../../../escher/inspect/recorder.ts';
import type { Simulation } from '../../../escher/inspect/session.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import type { Lane } from '../../../escher/simulate/lanes.ts';
import { formatValue, real } from '../../../escher/simulate/value.ts';
import { pointIn } from '../../canvas/gestures.ts';
import { colouringOf, type Colouring } from '../../simulate/colouring.ts';
import { setInputs } from '../../simulate/controls.ts';
import { valueOverlay } from '../../simulate/overlay.ts';
import { useTokens } from '../../theme/theme.ts';
import { FONT_FAMILY, type Tokens } from '../../theme/tokens.ts';
import { LEAST_TEXT, legibly, meet } from '../legible.ts';
import { Still } from '../Still.tsx';
import { LayoutPicture } from './pictures.tsx';
import { useRoom } from './room.ts';
import { planValues, type ValuesPlan } from './values-plan.ts';

const DECIMALS = 1;
const WIRE = 3;

const rectOf = ([x0, y0, x1, y1]: Bounds): [number, number, number, number] => [x0, y0, x1 - x0, y1 - y0];
const textAt = ({ nets }: Simulation, net: number): string => formatValue(valueAt(nets, net), DECIMALS);

function paintPlan(
  context: CanvasRenderingContext2D,
  { cells, wires, dots, tags, size }: ValuesPlan,
  { colour, label }: Pick<Colouring, 'colour' | 'label'>,
  tokens: Tokens,
): void {
  function write(text: string, [x0, y0, x1, y1]: Bounds, font: string, fillStyle: string): void {
    Object.assign(context, { font: `${font}px ${FONT_FAMILY}`, fillStyle });
    context.fillText(text, (x0 + x1) / 2, (y0 + y1) / 2 + 1);
  }
  function trace(path: () => void, style: { fillStyle?: string; strokeStyle?: string }): void {
    Object.assign(context, style).beginPath();
    path();
    if (style.fillStyle) context.fill();
    if (style.strokeStyle) context.stroke();
  }
  Object.assign(context, { lineWidth: WIRE, lineCap: 'round', textAlign: 'center', textBaseline: 'middle' });
  const stalks = tags.map(({ pin, box, lane }) => {
    return { from: pin, to: { x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 }, net: lane.net };
  });
  const shown = tags.filter(({ lane, port }) => port ?? label(lane.net) !== undefined);
  for (const { from, to, net } of [...wires, ...stalks.filter((_, i) => tags[i].port)])
    trace(() => [from, to].forEach(({ x, y }) => context.lineTo(x, y)), { strokeStyle: colour(net) });
  for (const { x, y } of dots) trace(() => context.arc(x, y, 1.4 * WIRE, 0, 2 * Math.PI), { fillStyle: tokens.wire });
  context.lineWidth = WIRE / 2;
  for (const { box, name } of cells) {
    trace(() => context.rect(...rectOf(box)), { fillStyle: tokens.basic, strokeStyle: tokens.basicLine });
    context.font = `500 ${LEAST_TEXT}px ${FONT_FAMILY}`;
    const [x, y, half] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2, context.measureText(name).width / 2];
    const ink: Bounds = [x - half, y - LEAST_TEXT / 2.5, x + half, y + LEAST_TEXT / 2.5];
    const fits = ink[0] > box[0] && ink[1] > box[1] && !tags.some((tag) => meet(ink, tag.box));
    if (fits) write(name, box, `500 ${LEAST_TEXT}`, tokens.ink);
  }
  for (const { box, lane, port } of shown) {
    const fill = colour(lane.net) as `#${string}`;
    trace(() => context.roundRect(...rectOf(box), size / 4), { fillStyle: fill, strokeStyle: tokens.paper });
    write(label(lane.net) ?? '', box, `650 ${size}`, textColourOn(fill));
    if (port) write(lane.name, port.nameBox, `400 ${LEAST_TEXT}`, tokens.muted);
  }
}

interface Props {
  layout: Layout;
  simulation: Simulation;
  stage: number;
  /** The part of the layout to show, if not all. */
  part?: Bounds;
}

function Planned({ layout, simulation, stage, part, room }: Props & { room: Size }): ReactNode {
  const tokens = useTokens();
  const plan = useMemo(
    () => planValues(layout, room, (net) => textAt(simulation, net), part),
    [layout, room, simulation, part],
  );
  const colouring = colouringOf(simulation, stage, tokens);
  const flip = (lane: Lane): void => setInputs([lane], [real(simulation.nets.re[lane.net] ? 0 : 1)]);
  if (!plan) {
    const overlay = valueOverlay(layout.top, colouring, (lane, { dir }) =>
      lane.type === 'bit' && dir === 'in' ? { hint: 'Click to flip it', run: () => flip(lane) } : undefined,
    );
    return <LayoutPicture layout={layout} overlay={overlay} part={part} />;
  }
  function onClick(event: MouseEvent): void {
    const { x, y } = pointIn(event.currentTarget, event);
    const tag = plan?.tags.find(({ box }) => meet(box, [x, y, x, y]));
    if (tag?.port?.input && tag.lane.type === 'bit') flip(tag.lane);
  }
  const label = (net: number): string | undefined => colouring.label(net) && textAt(simulation, net);
  const paint = legibly((context) => paintPlan(context, plan, { colour: colouring.colour, label }, tokens));
  return <Still paint={paint} label={`Values in ${layout.top.node.label}`} onClick={onClick} />;
}

/** The layout with the values that have come as far as one stage. A click flips an input bit. */
export function ValuesPicture(props: Props): ReactNode {
  const [ref, room] = useRoom();
  return (
    <div className="pane values-picture" ref={ref}>
      {room && <Planned {...props} room={room} />}
    </div>
  );
}
