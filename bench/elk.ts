import ELK, { type ElkExtendedEdge, type ElkNode, type ElkPort } from 'elkjs';
import type { FileCell, FilePin, LayoutFile } from '../src/escher/layout/layout-file.ts';
import { timed } from './suite.ts';

export interface PeerFigures {
  area: number;
  wireLength: number;
  bends: number;
  ms: number;
}

/** All of ELK Layered's node placement strategies that need no earlier layout. The default is the second. */
export const STRATEGIES = ['SIMPLE', 'BRANDES_KOEPF', 'LINEAR_SEGMENTS', 'NETWORK_SIMPLEX'];

const SPACINGS = [
  'spacing.nodeNode',
  'spacing.edgeEdge',
  'spacing.edgeNode',
  'spacing.componentComponent',
  'layered.spacing.nodeNodeBetweenLayers',
  'layered.spacing.edgeEdgeBetweenLayers',
  'layered.spacing.edgeNodeBetweenLayers',
];

const OPTIONS = {
  'elk.algorithm': 'layered',
  'elk.direction': 'DOWN',
  'elk.edgeRouting': 'ORTHOGONAL',
  'elk.layered.layering.strategy': 'LONGEST_PATH',
  'elk.layered.thoroughness': '1',
  'elk.layered.crossingMinimization.greedySwitch.type': 'OFF',
  'elk.padding': '[top=1,left=1,bottom=1,right=1]',
  ...Object.fromEntries(SPACINGS.map((name) => [`elk.${name}`, '1'])),
};

/**
 * The same cells, pin positions and nets. The top's inputs are the pins of one flat node in the first layer, and its
 * outputs those of one in the last. With `freePorts` each is a point that may go anywhere, which is an easier problem.
 */
function graphOf({ cells, ports, box }: LayoutFile, freePorts: boolean, strategy: string): ElkNode {
  const drivers = new Map<number, string>();
  const readers: [number, string][] = [];
  const connect = (id: string, net: number, drives: boolean): void =>
    void (drives ? drivers.set(net, id) : readers.push([net, id]));

  function cellNode({ box: [x0, y0, x1, y1], pins }: FileCell, i: number): ElkNode {
    const portOf = ({ name, at: [x, y], net, dir }: FilePin): ElkPort => {
      const side = y === y0 ? 'NORTH' : y === y1 ? 'SOUTH' : x === x0 ? 'WEST' : 'EAST';
      connect(`c${i}.${name}`, net, dir === 'out');
      return {
        id: `c${i}.${name}`,
        x: x - x0,
        y: y - y0,
        width: 0,
        height: 0,
        layoutOptions: { 'elk.port.side': side },
      };
    };
    const layoutOptions = { 'elk.portConstraints': 'FIXED_POS' };
    return { id: `c${i}`, width: x1 - x0, height: y1 - y0, ports: pins.map(portOf), layoutOptions };
  }

  function portNode({ net, dir }: FilePin, i: number): ElkNode {
    connect(`p${i}`, net, dir === 'in');
    return { id: `p${i}`, width: 0, height: 0 };
  }

  function portRow(dir: FilePin['dir']): ElkNode {
    const [side, layer] = dir === 'in' ? ['SOUTH', 'FIRST'] : ['NORTH', 'LAST'];
    const pins = ports
      .filter((port) => port.dir === dir)
      .map(({ at: [x], net }, i): ElkPort => {
        connect(`${dir}${i}`, net, dir === 'in');
        return { id: `${dir}${i}`, x, y: 0, width: 0, height: 0, layoutOptions: { 'elk.port.side': side } };
      });
    const layoutOptions = { 'elk.portConstraints': 'FIXED_POS', 'elk.layered.layering.layerConstraint': layer };
    return { id: dir, width: box[2], height: 0, ports: pins, layoutOptions };
  }

  const children = [...cells.map(cellNode), ...(freePorts ? ports.map(portNode) : [portRow('in'), portRow('out')])];
  const edges = readers.map(([net, id], i) => ({ id: `e${i}`, sources: [drivers.get(net) as string], targets: [id] }));
  return { id: 'top', layoutOptions: { ...OPTIONS, 'elk.layered.nodePlacement.strategy': strategy }, children, edges };
}

/** Edges from one driver share stretches and corners. Each counts once, as in a net of ours. */
function wiringOf(edges: ElkExtendedEdge[]): Pick<PeerFigures, 'wireLength' | 'bends'> {
  const lines = new Map<string, [number, number][]>();
  const corners = new Set<string>();
  for (const { sources, sections = [] } of edges) {
    for (const { startPoint, bendPoints = [], endPoint } of sections) {
      for (const { x, y } of bendPoints) corners.add(`${sources} ${x} ${y}`);
      const points = [startPoint, ...bendPoints, endPoint];
      points.slice(1).forEach((to, i) => {
        const from = points[i];
        const [along, across] = from.y === to.y ? (['x', 'y'] as const) : (['y', 'x'] as const);
        const key = `${sources} ${across} ${from[across]}`;
        if (!lines.has(key)) lines.set(key, []);
        lines.get(key)?.push([Math.min(from[along], to[along]), Math.max(from[along], to[along])]);
      });
    }
  }
  let wireLength = 0;
  for (const stretches of lines.values()) {
    let reach = -Infinity;
    for (const [from, to] of stretches.sort((a, b) => a[0] - b[0])) {
      wireLength += Math.max(0, to - Math.max(from, reach));
      reach = Math.max(reach, to);
    }
  }
  return { wireLength, bends: corners.size };
}

/** Lays the flat netlist out with ELK Layered. The time is that of ELK alone. */
export async function elkFigures(file: LayoutFile, freePorts: boolean, strategy: string): Promise<PeerFigures> {
  const [elk, graph] = [new ELK(), graphOf(file, freePorts, strategy)];
  const { value, ms } = await timed(() => elk.layout(graph));
  return { area: (value.width ?? 0) * (value.height ?? 0), ...wiringOf(value.edges ?? []), ms };
}
