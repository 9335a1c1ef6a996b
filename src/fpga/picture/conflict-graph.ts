import type { Bounds, XY } from '../../common/geometry/bounds.ts';
import { clamp } from '../../common/maths/clamp.ts';
import type { Layer, Shape } from '../../common/scene.ts';
import type { Holdings } from '../gambit/level.ts';
import type { Routing } from '../routing.ts';
import { idOf, trackColour, type Geometry } from './geometry.ts';
import { tangleLayer } from './wires.ts';

interface Node {
  net: number;
  track: number;
  at: XY;
  segments: number[];
}

/** The gap between two colours on the ring, as a share of the nodes. */
const COLOUR_GAP = 0.012;
/** Edges are listed for about so many nodes; a node's own are always shown when it is highlighted. */
const MOST_LISTED_NODES = 600;

export function holdingsOfRouting({ firstWire, segment, track }: Routing): Holdings {
  const net = new Int32Array(segment.length);
  for (let n = 0; n + 1 < firstWire.length; n++) net.fill(n, firstWire[n], firstWire[n + 1]);
  return { net, segment, track };
}

/** The conflict graph on a ring beside the chip, colour by colour. A net on several tracks has a node for each. */
export class ConflictRing {
  readonly bounds: Bounds;
  private readonly nodes: Node[];
  private readonly nodesOn = new Map<number, Node[]>();
  private readonly radius: number;

  constructor(geometry: Geometry, { net, segment, track }: Holdings) {
    const nodes = new Map<string, Node>();
    segment.forEach((held, i) => {
      const key = `${net[i]} ${track[i]}`;
      const node = nodes.get(key) ?? { net: net[i], track: track[i], at: [0, 0], segments: [] };
      nodes.set(key, node);
      node.segments.push(held);
      this.nodesOn.set(held, [...(this.nodesOn.get(held) ?? []), node]);
    });
    this.nodes = [...nodes.values()].sort((a, b) => a.track - b.track || a.segments[0] - b.segments[0]);

    const [x0, y0, x1, y1] = geometry.bounds;
    const ring = 0.45 * (y1 - y0);
    const gap = COLOUR_GAP * nodes.size;
    const places = nodes.size + gap * ((this.nodes.at(-1)?.track ?? 0) + 1);
    this.nodes.forEach((node, i) => {
      const angle = (2 * Math.PI * (i + gap * node.track)) / places;
      node.at = [x1 + 1.15 * ring + ring * Math.sin(angle), (y0 + y1) / 2 + ring * Math.cos(angle)];
    });
    this.radius = ring * clamp(2.8 / places, 0.014, 0.05);
    this.bounds = [x0, y0, x1 + 2.25 * ring, y1];
  }

  private neighbours(node: Node): Node[] {
    return [...new Set(node.segments.flatMap((segment) => this.nodesOn.get(segment)!))].filter(
      (other) => other !== node,
    );
  }

  private dot({ net, track, at: [x, y] }: Node, scale = 1): Shape {
    return {
      kind: 'circle',
      x,
      y,
      r: scale * this.radius,
      fill: track < 0 ? 'muted' : trackColour(track),
      id: idOf('net', net),
    };
  }

  layers(): Layer[] {
    const stride = Math.ceil(this.nodes.length / MOST_LISTED_NODES);
    const edges = this.nodes
      .filter((_, i) => i % stride === 0)
      .flatMap((node) =>
        this.neighbours(node).flatMap((other) => (node.net < other.net ? [edgeShape(node, other)] : [])),
      );
    return [tangleLayer(edges, 'muted'), { shapes: this.nodes.map((node) => this.dot(node)) }];
  }

  /** A net's nodes, enlarged, and their edges. */
  around(net: number): Shape[] {
    const own = this.nodes.filter((node) => node.net === net);
    const edges = own.flatMap((node) =>
      this.neighbours(node).flatMap((other) => [
        { ...edgeShape(node, other), width: 1 },
        { ...this.dot(other), width: 1 },
      ]),
    );
    return [...edges, ...own.map((node) => this.dot(node, 2))];
  }
}

function edgeShape(a: Node, b: Node): Shape {
  return { kind: 'path', points: [...a.at, ...b.at] };
}
