import Flatbush from 'flatbush';
import { boundsOf, clampTo, distance, type Bounds, type XY } from '../../common/geometry/bounds.ts';
import { channelBox, channelCount, type ChannelGraph } from '../graph/graph.ts';
import { pinPoint, type Floorplan, type Pin } from '../floorplan.ts';

/** Where a pin can enter a channel: a point, or a stretch of the channel's side. */
export interface Gate {
  channel: number;
  stretch: Bounds;
}

/** Finds the channels that pins open onto. */
export class Terminals {
  private readonly index?: Flatbush;
  private readonly byModule = new Map<number, Gate[]>();

  constructor(
    private readonly floorplan: Floorplan,
    private readonly graph: ChannelGraph,
  ) {
    const count = channelCount(graph);
    if (count === 0) return;
    this.index = new Flatbush(count);
    for (let channel = 0; channel < count; channel++) this.index.add(...channelBox(graph, channel));
    this.index.finish();
  }

  /** A pad takes the nearest channel. A module's pin takes the nearest that touches the module, or any if it has no place. */
  gatesOf(pin: Pin): Gate[] {
    if ('module' in pin && !pin.offset) return this.around(pin.module);
    const point = pinPoint(this.floorplan, pin);
    const gates = 'module' in pin ? this.around(pin.module) : this.nearest(point);
    if (gates.length === 0) return [];
    const gap = (gate: Gate): number => distance(point, clampTo(point, gate.stretch));
    const { channel, stretch } = gates.reduce((best, gate) => (gap(gate) < gap(best) ? gate : best));
    return [{ channel, stretch: boundsOf(clampTo(point, stretch)) }];
  }

  private nearest([x, y]: XY): Gate[] {
    const found = this.index?.neighbors(x, y, 1) ?? [];
    return found.map((channel) => ({ channel, stretch: channelBox(this.graph, channel) }));
  }

  private around(module: number): Gate[] {
    const known = this.byModule.get(module);
    if (known) return known;
    const { points } = this.floorplan.modules[module];
    const gates: Gate[] = [];
    for (let i = 0; i < points.length; i += 2) {
      const j = (i + 2) % points.length;
      const edge = boundsOf([points[i], points[i + 1], points[j], points[j + 1]]);
      for (const channel of this.index?.search(...edge) ?? []) {
        const box = channelBox(this.graph, channel);
        const [from, to] = [clampTo([edge[0], edge[1]], box), clampTo([edge[2], edge[3]], box)];
        if (distance(from, to) > 0) gates.push({ channel, stretch: [...from, ...to] });
      }
    }
    this.byModule.set(module, gates);
    return gates;
  }
}
