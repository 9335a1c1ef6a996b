import { counted } from '../../common/format.ts';
import { rectShape, type Scene, type Shape, type Style } from '../../common/scene.ts';
import { conductingPath, FIRST_BLOCK, type Link } from '../diagram.ts';
import type { Gate } from '../result.ts';
import { sizesOf } from '../sizing.ts';
import { layOutTree, type TreeGeometry } from './geometry.ts';
import { dot, ground, label, line, nameWidth, shortName, wiringShapes } from './marks.ts';

const HEIGHT = 40;
const REACH = 11;
/** From a transistor's drain to the end of its gate's lead. */
const GATE_LEAD = 20;
const LATCH_RISE = 34;

const PLAIN: Style = { stroke: 'ink', width: 1.3 };
const CLOSED: Style = { stroke: 'muted', width: 1.3, opacity: 0.45 };
const LOW: Style = { stroke: 'accent', width: 3 };
const HIGH: Style = { stroke: 'warning', width: 3 };

/** A transistor between (x, top) and (x, top + HEIGHT), whose gate faces left (-1) or right (1). */
function transistor(x: number, top: number, facing: number, style: Style, tip: string, pType = false): Shape[] {
  const out = (distance: number): number => x + facing * distance;
  const [upper, middle, lower] = [top + 10, top + HEIGHT / 2, top + HEIGHT - 10];
  const gate = { ...style, width: PLAIN.width };
  return [
    line([x, top, x, upper, out(7), upper, out(7), lower, x, lower, x, top + HEIGHT], { ...style, tip }),
    line([out(11), upper, out(11), lower], gate),
    line([out(pType ? 16 : 11), middle, out(GATE_LEAD), middle], gate),
    ...(pType ? [dot(out(13.5), middle, { ...gate, r: 2.5, fill: 'paper' })] : []),
  ];
}

/** The two cross-coupled pFETs above the rails. `value` is the output's, if the inputs are known. */
function latch({ width, top }: TreeGeometry, gate: Gate, value: number | undefined): Shape[] {
  const supply = top - LATCH_RISE - HEIGHT;
  const name = shortName(gate.output);
  const railStyle = (rail: Link): Style => (value === undefined ? PLAIN : rail === value ? LOW : HIGH);
  const powered = value === undefined ? PLAIN : HIGH;
  const halves = [0, 1].flatMap((rail) => {
    const [x, inward, style] = [rail * width, 1 - 2 * rail, railStyle(rail)];
    const [tap, otherGate] = [top - LATCH_RISE + 8, width - x - inward * GATE_LEAD];
    const text = `${name}${rail ? '′' : ''}${value === undefined ? '' : ` = ${value ^ rail}`}`;
    const tip = `pFET\nRaises ${gate.output}${rail ? '′' : ''} when the other rail falls.`;
    const bend = Math.min(24, (width - 2 * GATE_LEAD) / 2 - 4);
    const coupling = [
      x,
      tap,
      width / 2 - inward * bend,
      tap,
      width / 2 + inward * bend,
      supply + HEIGHT / 2,
      otherGate,
      supply + HEIGHT / 2,
    ];
    return [
      ...transistor(x, supply, inward, rail === value ? CLOSED : style, tip, true),
      line([x, supply + HEIGHT, x, top], style),
      line([x - inward * 14, tap, ...coupling], style),
      dot(x, tap, { fill: style.stroke }),
      label(x - inward * 19, tap, text, { anchor: rail ? 'start' : 'end', bold: true, fill: style.stroke }),
    ];
  });
  return [line([0, supply, width, supply], powered), label(width / 2, supply - 11, 'VDD'), ...halves];
}

/** A switch for each level's input, with the id `input:N`. */
function switches(
  { levels }: TreeGeometry,
  names: string[],
  order: number[],
  high: ReadonlySet<number>,
  left: number,
): Shape[] {
  return order.map((input, level) => ({
    kind: 'rect',
    x: left,
    y: levels[level] - HEIGHT / 2 - 12,
    w: -left - 14,
    h: 24,
    fill: high.has(input) ? 'accent' : 'solid',
    label: `${shortName(names[level])} = ${Number(high.has(input))}`,
    id: `input:${input}`,
    tip: `${names[level]}\nClick to toggle.`,
  }));
}

export interface Schematic extends Scene {
  /** Around each block's two transistors, with no colour. */
  outlines: Shape[];
}

/** A gate's transistors. Given the inputs that are `high`, it has switches for them and lights the conducting path. */
export function schematicScene(gate: Gate, inputs: readonly string[], high?: ReadonlySet<number>): Schematic {
  const { tree } = gate;
  const names = tree.order.map((input) => inputs[input]);
  const pitch = 2 * (REACH + GATE_LEAD + nameWidth(names) + 12);
  const geometry = layOutTree(tree, { pitch, height: HEIGHT, reach: REACH, headroom: 9 }, true);
  const path = high && conductingPath(tree, (input) => high.has(input));
  const [value, grounded] = [path?.at(-1), new Set(path)];
  const netStyle = (link: Link): Style => (grounded.has(link) ? LOW : path && link < FIRST_BLOCK ? HIGH : PLAIN);
  const { nfetWidth } = sizesOf(tree);

  const blocks = tree.blocks.flatMap(({ input }, block) => {
    const { x, y } = geometry.sources[block];
    const onPath = grounded.has(FIRST_BLOCK + block);
    return [-1, 1].flatMap((side) => {
      const closed = high !== undefined && high.has(input) !== side > 0;
      const style = closed ? CLOSED : onPath ? LOW : PLAIN;
      const prime = side < 0 ? '′' : '';
      const tip = `nFET, ${nfetWidth} µm wide\nConducts when ${inputs[input]} is ${side < 0 ? 0 : 1}.`;
      const text = { anchor: side < 0 ? 'end' : 'start', fill: closed ? 'muted' : 'ink' } as const;
      return [
        ...transistor(x + side * REACH, y - HEIGHT, side, style, tip),
        line([x + side * REACH, y, x, y], style),
        label(x + side * (REACH + GATE_LEAD + 3), y - HEIGHT / 2, shortName(inputs[input]) + prime, text),
      ];
    });
  });
  const [root] = tree.roots;
  const rootX = root < FIRST_BLOCK ? root * geometry.width : geometry.sources[root - FIRST_BLOCK].x;
  const wires = [...geometry.nets].flatMap(([link, wiring]) => wiringShapes(wiring, netStyle(link)));
  const left = -nameWidth(names) - 62;
  const margin = nameWidth([gate.output]) + (high ? 62 : 30);
  const half = REACH + GATE_LEAD;
  const keys = [
    { label: 'pulled to ground', colour: 'accent', line: true },
    { label: 'pulled up to VDD', colour: 'warning', line: true },
    { label: 'switched off', colour: 'faint', line: true },
  ] as const;
  return {
    title: `The DCVS gate for ${gate.output}: ${counted(2 * tree.blocks.length, 'nFET')} and 2 pFETs`,
    bounds: [Math.min(high ? left : 0, -margin), geometry.top - LATCH_RISE - HEIGHT - 22, geometry.width + margin, 26],
    layers: [
      { shapes: [...wires, ...blocks, ...ground(rootX, 0, netStyle(root)), ...latch(geometry, gate, value)] },
      { shapes: high ? switches(geometry, names, tree.order, high, left) : [] },
    ],
    legends: high && [{ keys }],
    outlines: geometry.sources.map(({ x, y }) => rectShape([x - half, y - HEIGHT + 4, x + half, y - 4])),
  };
}
