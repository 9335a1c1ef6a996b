// The gate netlist, and what other tools need to know of its cells and wires.

import { extractDevices, type Device } from '../library/extract.ts';
import type { Chip } from '../model/chip.ts';
import type { Cell } from '../model/library.ts';
import { namesOf, netsOf, type Gate, type Netlist } from '../model/netlist.ts';
import { escaperOf } from '../model/port-names.ts';
import { SUPPLIES, SUPPLY_PINS } from '../model/process.ts';

const NARROWEST_PLAIN_NFET = 420;

export const linesOf = (lines: readonly string[]): string => `${lines.join('\n')}\n`;

/** By name, each once. */
export function cellsUsed({ gates }: Netlist, ...others: Cell[]): Cell[] {
  const cells = [...others, ...gates.map(({ cell }) => cell)];
  return [...new Map(cells.map((cell) => [cell.name, cell])).values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The signal pins of a gate, each with its net. */
export function connectionsOf({ cell, inputs, output }: Gate): [pin: string, net: number][] {
  return [...cell.inputs, cell.output].map(({ name }, pin) => [name, inputs[pin] ?? output]);
}

/** Taps and fill hold no transistor, and are left out. */
export function writeVerilog({ netlist, library }: Chip): string {
  const [{ nets: plainNets, gate: gateName }, escape] = [namesOf(netlist), escaperOf(netlist, ' ')];
  const nets = plainNets.map(escape);
  const supplies = Object.entries(SUPPLY_PINS).map(([pin, supply]) => `.${pin}(${supply})`);
  const wires = netsOf(netlist).flatMap(({ port }, net) => (port ? [] : nets[net]));
  const instances = netlist.gates.map((gate, i) => {
    // Some tools cannot read an output that is left open.
    const spare = gate.cell.spareOutputs.map(
      ({ name }) => `.${name}(${wires[wires.push(`${gateName(i)}_${name}`) - 1]})`,
    );
    const pins = [...connectionsOf(gate).map(([pin, net]) => `.${pin}(${nets[net]})`), ...spare, ...supplies];
    return ` ${gate.cell.name} ${gateName(i)} (${pins.join(', ')});`;
  });
  return linesOf([
    `// Written by Escher, for the cells of ${library.name.replace(/\s/g, ' ')}.`,
    `module ${netlist.top} (${[...SUPPLIES, ...netlist.ports.map(({ name }) => escape(name))].join(', ')});`,
    ...SUPPLIES.map((supply) => ` inout ${supply};`),
    ...netlist.ports.map(
      ({ name, dir, vector, nets: { length } }) => ` ${dir}put ${vector ? `[${length - 1}:0] ` : ''}${escape(name)};`,
    ),
    ...wires.map((name) => ` wire ${name};`),
    ...instances,
    'endmodule',
  ]);
}

function deviceLine({ kind, ends, gate, box }: Device, index: number): string {
  const [across, up] = [box[2] - box[0], box[3] - box[1]];
  if (kind === 'resistor')
    return `X${index} ${ends.join(' ')} sky130_fd_pr__res_generic_po w=${across / 1000} l=${up / 1000}`;
  const model = {
    nfet: up < NARROWEST_PLAIN_NFET ? 'special_nfet_01v8' : 'nfet_01v8',
    pfet: 'pfet_01v8',
    pfet_hvt: 'pfet_01v8_hvt',
  }[kind];
  return `X${index} ${ends[0]} ${gate} ${ends[1]} ${kind === 'nfet' ? 'VNB' : 'VPB'} sky130_fd_pr__${model} w=${up / 1000} l=${across / 1000}`;
}

/** A subcircuit for each cell used, with the transistors found in its layout. Pins are in SkyWater's order. */
export function writeSpice({ netlist }: Chip): string {
  const subcircuits = cellsUsed(netlist).flatMap(({ name, inputs, output, spareOutputs, shapes }) => {
    const groups = [inputs, Object.keys(SUPPLY_PINS).map((pin) => ({ name: pin })), [output, ...spareOutputs]];
    const pins = groups.flatMap((group) => group.map((pin) => pin.name).sort());
    return [
      `.subckt ${name} ${pins.join(' ')}`,
      ...extractDevices(shapes, [...inputs, output, ...spareOutputs]).map(deviceLine),
      '.ends',
      '',
    ];
  });
  return linesOf([`* The cells of ${netlist.top}. Sizes are in micrometres: use .option scale=1u`, '', ...subcircuits]);
}

/** The cells used, and the inverter that drives the inputs when the chip is timed. */
export function writeLiberty({ netlist, library }: Chip): string {
  const cells = cellsUsed(netlist, library.driver);
  return linesOf([
    `library ("${library.name}") {`,
    library.libertyHead,
    ...cells.map(({ liberty }) => ` ${liberty}`),
    '}',
  ]);
}

export function writeSpef({ netlist, wires }: Chip): string {
  const names = namesOf(netlist);
  const pinName = (gate: number, pin?: number): string => {
    const { inputs, output } = netlist.gates[gate].cell;
    return `${names.gate(gate)}:${(pin === undefined ? output : inputs[pin]).name}`;
  };
  const nets = netsOf(netlist).flatMap(({ driver, sinks, port }, net) => {
    const [name, { branches }] = [names.nets[net], wires[net]];
    if (branches.length === 0) return [];
    const points = [
      driver < 0 ? name : pinName(driver),
      ...branches.map(({ end }, i) => (!end ? `${name}:${i + 1}` : end === 'port' ? name : pinName(end.gate, end.pin))),
    ];
    const loads = [0, ...branches.map(({ capacitance }) => capacitance / 2)];
    for (const { from, capacitance } of branches) loads[from] += capacitance / 2;
    return [
      `*D_NET ${name} ${loads.reduce((sum, load) => sum + load).toFixed(6)}`,
      '*CONN',
      ...(port ? [`*P ${name} ${port.dir === 'in' ? 'I' : 'O'}`] : []),
      ...(driver < 0 ? [] : [`*I ${pinName(driver)} O`]),
      ...sinks.map(({ gate, pin }) => `*I ${pinName(gate, pin)} I`),
      '*CAP',
      ...loads.map((load, i) => `${i + 1} ${points[i]} ${load.toFixed(6)}`),
      '*RES',
      ...branches.map(({ from, ohms }, i) => `${i + 1} ${points[from]} ${points[i + 1]} ${ohms.toFixed(2)}`),
      '*END',
    ];
  });
  const head = {
    SPEF: 'IEEE 1481-1998',
    DESIGN: netlist.top,
    DATE: '',
    VENDOR: '',
    PROGRAM: 'Escher',
    VERSION: '',
    DESIGN_FLOW: 'PIN_CAP NONE',
  };
  return linesOf([
    ...Object.entries(head).map(([key, value]) => `*${key} "${value}"`),
    ...[
      'DIVIDER /',
      'DELIMITER :',
      'BUS_DELIMITER [ ]',
      'T_UNIT 1 NS',
      'C_UNIT 1 PF',
      'R_UNIT 1 OHM',
      'L_UNIT 1 HENRY',
    ].map((line) => `*${line}`),
    ...nets,
  ]);
}
