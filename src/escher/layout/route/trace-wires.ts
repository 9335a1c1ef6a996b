import { other, type Axis } from '../axis.ts';
import type { NetRoute } from './channel-router.ts';
import { positionOf, type Routed } from './detail-route.ts';
import type { Channel, ChannelNet, Run } from '../plan/floorplan.ts';
import type { Positions } from '../place/place.ts';

/** A straight wire: at `at` on `axis`, and from `from` to `to` on the other. */
export interface Stroke {
  axis: Axis;
  at: number;
  from: number;
  to: number;
  piece: number;
  /** Where another wire of its piece crosses it. It must be cut there, as a plain crossing joins nothing. */
  cuts?: number[];
  /** Set once it has become part of another stroke. */
  mergedInto?: Stroke;
}

function extend(stroke: Stroke, to: number): void {
  stroke.from = Math.min(stroke.from, to);
  stroke.to = Math.max(stroke.to, to);
}

class Tracer {
  readonly strokes: Stroke[] = [];
  private readonly ofRun = new Map<Run, Stroke>();

  constructor(private readonly positions: Positions) {}

  private stroke(axis: Axis, at: number, piece: number): Stroke {
    const stroke = { axis, at, from: Infinity, to: -Infinity, piece, cuts: undefined, mergedInto: undefined };
    this.strokes.push(stroke);
    return stroke;
  }

  private strokeOf(run: Run): Stroke {
    let stroke = this.ofRun.get(run);
    if (!stroke) {
      this.ofRun.set(run, (stroke = this.stroke(run.axis, positionOf(run, this.positions), run.piece)));
      const { root } = run;
      if (root)
        extend(stroke, this.positions[other(run.axis)][root.station.variable] + root.end * (root.station.size - 1));
    }
    while (stroke.mergedInto) stroke = stroke.mergedInto;
    return stroke;
  }

  /** Taps that meet head on become one stroke, so that none ends where another net's track might cross. */
  private columnsOf({ taps }: ChannelNet): { stroke: Stroke; top: boolean; bottom: boolean }[] {
    const columns = taps.map(({ run, banks }) => ({ stroke: this.strokeOf(run), top: banks[0], bottom: banks[1] }));
    if (columns.length > 2) columns.sort((a, b) => a.stroke.at - b.stroke.at);
    let kept = Math.min(1, columns.length);
    for (let i = 1; i < columns.length; i++) {
      const last = columns[kept - 1];
      const { stroke, top, bottom } = columns[i];
      if (last.stroke.at !== stroke.at) {
        columns[kept++] = columns[i];
        continue;
      }
      last.top ||= top;
      last.bottom ||= bottom;
      if (stroke === last.stroke) continue;
      stroke.mergedInto = last.stroke;
      last.stroke.from = Math.min(last.stroke.from, stroke.from);
      last.stroke.to = Math.max(last.stroke.to, stroke.to);
      if (stroke.cuts) last.stroke.cuts = [...(last.stroke.cuts ?? []), ...stroke.cuts];
    }
    return kept < columns.length ? columns.slice(0, kept) : columns;
  }

  trace({ axis, variable }: Channel, net: ChannelNet, { tracks, dogleg }: NetRoute): void {
    if (tracks[0] < 0 && net.taps.length === 1) return;
    const columns = this.columnsOf(net);
    if (tracks[0] < 0) return;
    const bank = this.positions[axis][variable];
    const upper = net.trunk ? this.strokeOf(net.trunk) : this.stroke(axis, bank + tracks[0], net.piece);
    const lower = dogleg === undefined ? upper : this.stroke(axis, bank + tracks[1], net.piece);
    for (const { stroke, top, bottom } of columns) {
      const trunk = top ? upper : lower;
      extend(stroke, trunk.at);
      extend(trunk, stroke.at);
      if (top && bottom) (trunk.cuts ??= []).push(stroke.at);
    }
    if (dogleg === undefined) return;
    const step = this.stroke(other(axis), dogleg, net.piece);
    for (const trunk of [upper, lower]) {
      extend(step, trunk.at);
      extend(trunk, dogleg);
    }
  }
}

/** The wires of a routed block, each as long as it can be. Ports run out to the boundary. */
export function traceWires({ positions, routes }: Routed, channels: Channel[]): Stroke[] {
  const tracer = new Tracer(positions);
  for (const channel of channels) {
    routes.get(channel)?.nets.forEach((route, i) => tracer.trace(channel, channel.nets[i], route));
  }
  return tracer.strokes.filter(({ from, to, mergedInto }) => !mergedInto && from < to);
}
