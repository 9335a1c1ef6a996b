// LEF says how the chip looks from outside, and DEF how it is placed and routed.

import { centreOf, type Bounds, type XY } from '../../common/geometry/bounds.ts';
import { moved, square } from '../model/boxes.ts';
import type { Chip, Wire } from '../model/chip.ts';
import { outlineOf } from '../model/floorplan.ts';
import { namesOf, netsOf } from '../model/netlist.ts';
import { powerShapes } from '../model/power.ts';
import { CONDUCTORS, METALS, ROW, SITE, SUPPLIES, SUPPLY_PINS } from '../model/process.ts';
import { microns } from '../model/units.ts';
import { connectionsOf, linesOf } from './netlists.ts';

interface OuterPin {
  name: string;
  direction: string;
  use: string;
  layer: string;
  boxes: Bounds[];
}

const HEAD = ['DIVIDERCHAR "/" ;', 'BUSBITCHARS "[]" ;'];
const USES = { VPWR: 'POWER', VGND: 'GROUND' };

function outerPins({ netlist, plan, wires }: Chip): OuterPin[] {
  const signals = netsOf(netlist).flatMap(({ port }, net): OuterPin[] => {
    const { pin } = wires[net];
    return port && pin
      ? [
          {
            name: port.name,
            direction: `${port.dir}put`.toUpperCase(),
            use: 'SIGNAL',
            layer: METALS[pin.metal].name,
            boxes: [pin.box],
          },
        ]
      : [];
  });
  const supplies = SUPPLIES.map((name): OuterPin => {
    const boxes = plan.straps.flatMap(({ supply, box }) => (supply === name ? [box] : []));
    return { name, direction: 'INOUT', use: USES[name], layer: 'met4', boxes };
  });
  return [...signals, ...supplies];
}

export function writeLef(chip: Chip): string {
  const {
    netlist: { top },
    plan: { die },
  } = chip;
  const rect = (box: Bounds): string => `RECT ${box.map(microns).join(' ')} ;`;
  const pins = outerPins(chip).flatMap(({ name, direction, use, layer, boxes }) => [
    `  PIN ${name}`,
    `    DIRECTION ${direction} ;`,
    `    USE ${use} ;`,
    ...boxes.flatMap((box) => ['    PORT', `      LAYER ${layer} ;`, `        ${rect(box)}`, '    END']),
    `  END ${name}`,
  ]);
  // Each layer is blocked as a whole, but for a rim where the pins are.
  const rim = chip.plan.tile ? 1400 : 700;
  const inside: Bounds = [rim, rim, die[2] - rim, die[3] - rim];
  const blocked = ['li1', ...METALS.map(({ name }) => name)].flatMap((layer) => {
    const stops = [
      inside[0],
      ...(layer === 'met4' ? chip.plan.straps.flatMap(({ box }) => [box[0] - 400, box[2] + 400]) : []),
      inside[2],
    ];
    const boxes = stops.flatMap((x, i): Bounds[] =>
      i % 2 && x > stops[i - 1] ? [[stops[i - 1], inside[1], x, inside[3]]] : [],
    );
    return [`    LAYER ${layer} ;`, ...boxes.map((box) => `      ${rect(box)}`)];
  });
  return linesOf([
    'VERSION 5.7 ;',
    ...HEAD,
    `MACRO ${top}`,
    '  CLASS BLOCK ;',
    `  FOREIGN ${top} ;`,
    '  ORIGIN 0.000 0.000 ;',
    `  SIZE ${microns(die[2])} BY ${microns(die[3])} ;`,
    ...pins,
    '  OBS',
    ...blocked,
    '  END',
    `END ${top}`,
    'END LIBRARY',
  ]);
}

const point = ([x, y]: XY): string => `( ${x} ${y} )`;
const corners = ([x0, y0, x1, y1]: Bounds): string => `${point([x0, y0])} ${point([x1, y1])}`;
const viaName = (metal: number): string => `escher_${METALS[metal].cut.name}`;

function section(name: string, items: string[]): string[] {
  return [`${name} ${items.length} ;`, ...items.map((item) => `  - ${item} ;`), `END ${name}`];
}

/** A via has only the least metal round its cut. The pads are patches of the net. */
function viaDefinition(metal: number): string {
  const { side, enclosure } = METALS[metal].cut;
  const sides = [side + 2 * enclosure[1], side, side + 2 * enclosure[0]];
  return `${viaName(metal)} ${sides.map((each, i) => `+ RECT ${CONDUCTORS[2 * metal + i]} ${corners(square([0, 0], each))}`).join(' ')}`;
}

function routingOf({ runs, cuts, patches }: Wire): string {
  const pieces = [
    ...runs.map(({ metal, from, to }) => `${METALS[metal].name} ${point(from)} ${point(to)}`),
    ...cuts.map(({ metal, at }) => `${CONDUCTORS[2 * metal]} ${point(at)} ${viaName(metal)}`),
    ...patches.map(({ metal, box }) => {
      const [x, y] = centreOf(box);
      return `${METALS[metal].name} ${point([x, y])} RECT ( ${moved(box, -x, -y).join(' ')} )`;
    }),
  ];
  return pieces.map((piece, i) => `\n    ${i ? 'NEW' : '+ ROUTED'} ${piece}`).join('');
}

export function writeDef(chip: Chip): string {
  const { netlist, plan, placed, wires } = chip;
  const names = namesOf(netlist);
  const ends = netsOf(netlist).map(({ port }) => (port ? [`( PIN ${port.name} )`] : []));
  netlist.gates.forEach((gate, i) =>
    connectionsOf(gate).forEach(([pin, net]) => ends[net].push(`( ${names.gate(i)} ${pin} )`)),
  );
  const components = placed.map((cell, i) => {
    const [x, y] = outlineOf(plan, cell);
    return `${names.gate(i)} ${cell.macro.name} + PLACED ${point([x, y])} ${['N', 'FN', 'FS', 'S'][2 * (cell.row % 2) + Number(cell.mirrored)]}`;
  });
  const pins = outerPins(chip).map(({ name, direction, use, layer, boxes }) => {
    const ports = boxes.map(
      (box) =>
        `\n    + PORT + LAYER ${layer} ${corners(moved(box, -box[0], -box[1]))} + FIXED ${point([box[0], box[1]])} N`,
    );
    return `${name} + NET ${name}${use === 'SIGNAL' ? '' : ' + SPECIAL'} + DIRECTION ${direction} + USE ${use}${ports.join('')}`;
  });
  const supplies = SUPPLIES.map((name) => {
    const reached = Object.keys(SUPPLY_PINS).filter((pin) => SUPPLY_PINS[pin] === name);
    const shapes = powerShapes(plan).flatMap(({ supply, layer, box }) =>
      supply === name ? `\n    + RECT ${layer} ${corners(box)}` : [],
    );
    return `${name} ( PIN ${name} ) ${reached.map((pin) => `( * ${pin} )`).join(' ')} + USE ${USES[name]}${shapes.join('')}`;
  });
  const [x, y] = plan.core;
  return linesOf([
    'VERSION 5.8 ;',
    ...HEAD,
    `DESIGN ${netlist.top} ;`,
    'UNITS DISTANCE MICRONS 1000 ;',
    `DIEAREA ${corners(plan.die)} ;`,
    ...Array.from(
      { length: plan.rows },
      (_, row) =>
        `ROW ROW_${row} unithd ${x} ${y + row * ROW} ${row % 2 ? 'FS' : 'N'} DO ${plan.sites} BY 1 STEP ${SITE} 0 ;`,
    ),
    ...section('VIAS', [...METALS.keys()].map(viaDefinition)),
    ...section('COMPONENTS', components),
    ...section('PINS', pins),
    ...section('SPECIALNETS', supplies),
    ...section(
      'NETS',
      wires.map((wire, net) => `${names.nets[net]} ${ends[net].join(' ')} + USE SIGNAL${routingOf(wire)}`),
    ),
    'END DESIGN',
  ]);
}
