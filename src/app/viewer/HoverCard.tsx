import type { CSSProperties, ReactNode } from 'react';
import { counted } from '../../common/format.ts';
import type { Design, Point } from '../../escher/model/design.ts';
import { toScreen, type Viewport } from '../canvas/camera.ts';
import { flatNet, pathOf, type Copy } from '../../escher/inspect/copies.ts';
import type { ViewerOverlay } from './overlay.ts';
import type { Hit } from './pick.ts';

const PATH_ENDS = 4;

/** `left/merge/cmp[3]`, with the middle of a very long path left out. */
export function pathText(copy: Copy): string {
  const names = pathOf(copy).map(({ name }) => name);
  const long = names.length > 3 * PATH_ENDS;
  return (long ? [...names.slice(0, PATH_ENDS), '…', ...names.slice(-PATH_ENDS)] : names).join(' / ');
}

function describe({ copy, net }: Hit, design: Design, overlay?: ViewerOverlay): [heading: string, detail: string] {
  const { node, placed } = copy;
  if (net !== undefined) {
    const flat = flatNet(placed, net);
    const label = overlay?.netLabel?.(flat);
    return [label ? `Net ${flat} = ${label}` : `Net ${flat}`, `in ${node.label}`];
  }
  const params = design.cells.find(({ id }) => id === node.cell)?.params ?? [];
  const size = `${copy.x1 - copy.x0} × ${copy.y1 - copy.y0}`;
  const content =
    node.kind === 'broken'
      ? 'could not be unwound'
      : node.kind === 'basic'
        ? 'basic'
        : node.cellCount > 0
          ? counted(node.cellCount, 'cell')
          : 'wires only';
  return [node.label, [...params.map((name, i) => `${name} = ${node.args[i]}`), content, size].join(' · ')];
}

/** `a = 3, b = 7 → lo = 3, hi = 7`, for a basic cell whose nets have labels. */
function pinValues({ copy: { node, placed }, net }: Hit, overlay?: ViewerOverlay): string | undefined {
  if (net !== undefined || node.kind !== 'basic' || !overlay?.netLabel) return undefined;
  const labelOf = (lane: number): string => overlay.netLabel?.(flatNet(placed, placed.block.laneNets[lane])) ?? '·';
  const side = (way: string): string[] =>
    node.ports.filter(({ dir }) => dir === way).map(({ name, firstLane }) => `${name} = ${labelOf(firstLane)}`);
  return `${side('in').join(', ')} → ${side('out').join(', ')}`;
}

/** On the side of the pointer that has more room. */
function beside({ x, y }: Point, { width, height }: Viewport): CSSProperties {
  const across = x < width / 2 ? { left: x + 14 } : { right: width - x + 14 };
  return { ...across, ...(y < height / 2 ? { top: y + 16 } : { bottom: height - y + 12 }) };
}

function Outline({ copy, view }: { copy: Copy; view: Viewport }): ReactNode {
  const from = toScreen(view, { x: copy.x0, y: copy.y0 });
  const to = toScreen(view, { x: copy.x1, y: copy.y1 });
  const inset = [from.y, view.width - to.x, view.height - to.y, from.x].map(
    (gap) => `${Math.max(-4, Math.round(gap) - 1)}px`,
  );
  return <div className="hover-outline" style={{ inset: inset.join(' ') }} />;
}

export interface Hover {
  hit: Hit;
  /** The pointer, on the screen. */
  at: Point;
  view: Viewport;
  /** What a click would do. */
  hint?: string;
}

/** Says what is under the pointer. It lies over the canvas, so that hovering paints nothing. */
export function HoverCard(props: { hover: Hover; design: Design; overlay?: ViewerOverlay }): ReactNode {
  const { hit, at, view, hint } = props.hover;
  const [heading, detail] = describe(hit, props.design, props.overlay);
  return (
    <>
      {hit.net === undefined && <Outline copy={hit.copy} view={view} />}
      <div className="floating hover-card" role="tooltip" style={beside(at, view)}>
        <strong>{heading}</strong>
        <p>{pinValues(hit, props.overlay)}</p>
        <p>{pathText(hit.copy)}</p>
        <p className="muted">{detail}</p>
        {hint && <p className="hover-hint">{hint}</p>}
      </div>
    </>
  );
}
