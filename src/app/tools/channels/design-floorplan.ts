import { boxModule, checkCount, type Floorplan, type Module, type Pin } from '../../../channels/floorplan.ts';
import { MAX_MODULES, MAX_PINS } from '../../../channels/limits.ts';
import type { XY } from '../../../common/geometry/bounds.ts';
import { flatInstances, flatPoint, topInstance, type FlatInstance } from '../../../escher/layout/flatten.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { pointOnSide } from '../../../escher/model/orientation.ts';

interface Lane {
  net: number;
  name: string;
  /** In the top's coordinates, with y downward. */
  at: XY;
}

function lanesOf(instance: FlatInstance): Lane[] {
  const { block, portNets } = instance;
  return block.node.ports.flatMap(({ name, side, firstLane, lanes, indexed }) =>
    Array.from({ length: lanes }, (_, i): Lane => {
      const { x, y } = flatPoint(instance, pointOnSide(block, side, block.laneOffsets[firstLane + i]));
      return { net: portNets[block.laneNets[firstLane + i]], name: indexed ? `${name}[${i}]` : name, at: [x, y] };
    }),
  );
}

/** The instances `depth` levels down, and the basic cells above them, as modules. Each net is named after its first pin. */
export function designFloorplan(unwound: Layout, depth: number): Floorplan {
  const { width, height } = unwound.top;
  const modules: Module[] = [];
  const nets = new Map<number, { name: string; pins: Pin[] }>();
  let pins = 0;
  function connect(net: number, name: string, pin: Pin): void {
    checkCount(++pins, MAX_PINS, 'pins or more');
    if (!nets.get(net)?.pins.push(pin)) nets.set(net, { name, pins: [pin] });
  }

  for (const { net, name, at } of lanesOf(topInstance(unwound))) connect(net, name, { at: [at[0], height - at[1]] });
  const opens = (instance: FlatInstance): boolean => instance.block.node.kind === 'composite' && instance.depth < depth;
  for (const instance of flatInstances(unwound, opens)) {
    const { x, y, width: w, height: h, path, block } = instance;
    if (opens(instance) || w === 0 || h === 0) continue;
    const module = modules.length;
    modules.push({ ...boxModule(block.node.label, [x, height - y - h, x + w, height - y]), path });
    checkCount(modules.length, MAX_MODULES, 'modules or more');
    for (const { net, name, at } of lanesOf(instance)) {
      connect(net, `${path}.${name}`, { module, offset: [(at[0] - x) / w - 0.5, 0.5 - (at[1] - y) / h] });
    }
  }
  return { boundary: [0, 0, width, height], modules, nets: [...nets.values()].filter((net) => net.pins.length > 1) };
}
