import { scaleColour, type Scale } from '../common/colour.ts';
import { counted, formatNumber } from '../common/format.ts';
import type { CircleShape, Layer, PathShape, RectShape, Scene, Shape } from '../common/scene.ts';
import type { Kernel, Network, Parameters } from './network.ts';
import { centreOf, distanceBetween, type Violation } from './score.ts';
import type { Phase } from './search.ts';
import { adaptersBetween, memoryOf, type Execution, type Site } from './shape.ts';

export type Colouring = 'time' | 'memory';

export interface PictureOptions {
  colouring?: Colouring;
  selected?: number;
  violations?: readonly Violation[];
}

/** Shorter wires have no room for an arrowhead. */
const ARROW_TILES = 30;
/** Kernels are light in both themes, so what is drawn on them keeps its colour too. */
const [OUTLINE, WIRE, HALO, ADAPTER] = ['#3d4654', '#11151c', '#ffffff', '#d55e00'] as const;

/** As shares of the wafer's longer side: a kernel this thin has no room for its name, which then stands above the wafer. */
const CALLOUT = { thinness: 1 / 45, size: 1 / 50, most: 8 };

type Sites = Phase['placement'];

function describeExecution({ h, w, c, k }: Execution): string {
  return `h ${h}, w ${w}, c ${c.join(' ')}, k ${k.join(' ')}`;
}

function kernelTip(kernel: Kernel, { x, y, shape }: Site): string {
  return [
    `${kernel.name} (${kernel.kind})`,
    describeExecution(shape),
    `${shape.dx} × ${shape.dy} tiles at ${x}, ${y}${shape.rotated ? ', rotated' : ''}`,
    `time ${formatNumber(shape.time)}, memory ${formatNumber(memoryOf(kernel, shape))}`,
  ].join('\n');
}

function mismatches(from: Execution, to: Execution): string[] {
  const ends = { h: [from.h, to.h], w: [from.w, to.w], c: [from.c.at(-1), to.c[0]] };
  return Object.entries(ends).flatMap(([name, [out, into]]) => (out === into ? [] : `${name} from ${out} to ${into}`));
}

/** An edge between centres. One that passes over kernels of its own run bows out, or it would hide their edges. */
function wireOf(from: Site, to: Site): { points: number[]; middle: number[]; curved: boolean } {
  const [[x0, y0], [x1, y1]] = [centreOf(from), centreOf(to)];
  const [dx, dy] = [x1 - x0, y1 - y0];
  const gap = Math.max(
    Math.abs(dx) - (from.shape.dx + to.shape.dx) / 2,
    Math.abs(dy) - (from.shape.dy + to.shape.dy) / 2,
  );
  if (gap < 2) return { points: [x0, y0, x1, y1], middle: [x0 + dx / 2, y0 + dy / 2], curved: false };
  const bow = Math.min(0.6, 60 / Math.hypot(dx, dy));
  const at = (share: number, lift: number): number[] => [
    x0 + share * dx - lift * bow * dy,
    y0 + share * dy + lift * bow * dx,
  ];
  return { points: [x0, y0, ...at(0.2, 1), ...at(0.8, 1), x1, y1], middle: at(0.5, 0.75), curved: true };
}

function dataPath({ kernels, edges }: Network, sites: Sites): { wires: PathShape[]; adapters: CircleShape[] } {
  const wires: PathShape[] = [];
  const adapters: CircleShape[] = [];
  for (const [a, b] of edges) {
    const [from, to] = [sites[a], sites[b]];
    if (!from || !to) continue;
    const { points, middle, curved } = wireOf(from, to);
    wires.push({ kind: 'path', points, curved, arrow: distanceBetween(from, to) >= ARROW_TILES });
    const count = adaptersBetween(from.shape, to.shape);
    if (count === 0) continue;
    const heading = `${counted(count, 'adapter')} from ${kernels[a].name} to ${kernels[b].name}`;
    const tip = [heading, ...mismatches(from.shape, to.shape)].join('\n');
    adapters.push({ kind: 'circle', x: middle[0], y: middle[1], r: 1.75 + 0.75 * count, fixed: true, tip });
  }
  return { wires, adapters };
}

/** Names in rows above the wafer, each with a line down to its kernel. The leftmost is highest, so no line cuts a name. */
function callouts(named: { name: string; site: Site }[], { width, height }: Parameters): { layer: Layer; top: number } {
  const size = CALLOUT.size * Math.max(width, height);
  const shapes = named
    .map(({ name, site }) => ({ name, x: centreOf(site)[0], y: site.y + site.shape.dy }))
    .sort((a, b) => b.x - a.x)
    .flatMap(({ name, x, y }, row): Shape[] => {
      const level = height + (row + 1) * 1.25 * size;
      return [
        { kind: 'path', points: [x, y, x, level], stroke: 'muted' },
        { kind: 'text', x: x + size / 3, y: level, text: name, size, anchor: 'start', fill: 'ink' },
      ];
    });
  return { layer: { shapes }, top: height + (named.length && (named.length + 0.5) * 1.25 * size) };
}

/** The wafer with its kernels, the data path and the adapters. A kernel's id is its index. */
export function waferScene(network: Network, sites: Sites, options: PictureOptions = {}): Scene {
  const { colouring = 'time', selected, violations = [] } = options;
  const faulty = new Set(violations.flatMap(({ kernels }) => kernels));
  const { width, height, memlimit } = network.parameters;
  const placed = sites.flatMap((site, i) => (site ? [{ site, kernel: network.kernels[i], i }] : []));
  const values = placed.map(({ site, kernel }) =>
    colouring === 'time' ? site.shape.time : memoryOf(kernel, site.shape),
  );
  // A good placement has nearly equal times, so their scale spans only what occurs.
  const [min, max] = colouring === 'time' ? [Math.min(...values), Math.max(...values)] : [0, memlimit];
  const scale: Scale = { ramp: 'load', min, max };
  const boxOf = ({ x, y, shape }: Site): RectShape => ({ kind: 'rect', x, y, w: shape.dx, h: shape.dy });
  const thin = placed.filter(
    ({ site: { shape } }) => Math.min(shape.dx, shape.dy) < CALLOUT.thinness * Math.max(width, height),
  );
  const called = thin.length <= CALLOUT.most ? thin : [];
  const names = callouts(
    called.map(({ kernel, site }) => ({ name: kernel.name, site })),
    network.parameters,
  );
  const boxes = placed.map(({ site, kernel, i }, n) => ({
    ...boxOf(site),
    id: String(i),
    label: called.includes(placed[n]) ? undefined : kernel.name,
    labelAside: true,
    tip: kernelTip(kernel, site),
    fill: scaleColour(scale, values[n]),
  }));
  const outlines = (chosen: (i: number) => boolean): RectShape[] =>
    placed.filter(({ i }) => chosen(i)).map(({ site }) => boxOf(site));
  const { wires, adapters } = dataPath(network, sites);
  return {
    title: `${network.name} on a ${width} × ${height} wafer`,
    bounds: [0, 0, width, names.top],
    yUp: true,
    layers: [
      { shapes: [{ kind: 'rect', x: 0, y: 0, w: width, h: height }], fill: 'surface', stroke: 'muted' },
      { shapes: boxes, stroke: OUTLINE, width: 0.5 },
      { shapes: outlines((i) => faulty.has(i)), fill: 'danger', stroke: 'danger', width: 2, opacity: 0.6 },
      { shapes: outlines((i) => i === selected), stroke: 'accent', width: 3 },
      { shapes: wires.map((wire) => ({ ...wire, arrow: false })), stroke: HALO, width: 3 },
      { shapes: wires, stroke: WIRE, width: 1.25 },
      { shapes: adapters, fill: ADAPTER, stroke: HALO },
      names.layer,
    ],
    legends: [
      colouring === 'time' ? { title: 'Time', scale, unit: 'steps' } : { title: 'Memory per tile', scale },
      {
        keys: [
          { label: 'Data path', colour: 'muted', line: true },
          { label: 'Adapters (1 to 3, by size)', colour: ADAPTER },
        ],
      },
    ],
  };
}
