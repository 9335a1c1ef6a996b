// Times the built-in standard cells in ngspice, and rewrites src/silicon/cells/timing.json.
//
//   npx tsx scripts/time-cells.ts MODELS
//
// MODELS is a folder with these files of github.com/google/skywater-pdk-libs-sky130_fd_pr: lod.spice, invariant.spice,
// and the tt and mismatch files of nfet_01v8 and pfet_01v8. The transistors are those found in each cell's layout.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { SKETCHES, STATE, type Sketch } from '../src/silicon/cells/catalogue.ts';
import { draw } from '../src/silicon/cells/draw.ts';
import type { Measured, MeasuredCell } from '../src/silicon/cells/own-liberty.ts';
import { extractDevices } from '../src/silicon/library/extract.ts';
import { truthOf } from '../src/silicon/library/liberty-function.ts';

const VDD = 1.8;
/** In ns, from 20% to 80%. */
const SLEWS = [0.01, 0.05, 0.15, 0.5, 1.2];
const CHECK_SLEWS = [0.03, 0.5];
/** In pF, for a cell of drive 1. */
const LOADS = [0.0005, 0.003, 0.01, 0.03, 0.09];
/** How long each level lasts, in ns. */
const REST = 6;
/** An estimate of the wiring inside a cell, in pF for each transistor terminal. Layouts are not extracted for it. */
const WIRING = 0.00006;
/** How far a diffusion reaches from its gate, in µm, if shared with the next. */
const DIFFUSION = 0.2;
/** The times, in ns from the clock's edge, at which the data is changed to find setup and hold. */
const OFFSETS = Array.from({ length: 61 }, (_, i) => -0.35 + i * 0.01);

/** A waveform's edges: when each is half way, and its slew. It starts low. */
type Edges = [time: number, slew: number][];

interface Waves {
  time: number[];
  of: (name: string) => number[];
}

const models = process.argv[2];
if (!models) throw new Error('usage: npx tsx scripts/time-cells.ts MODELS');

function source(name: string, edges: Edges, startsHigh = false): string {
  const level = (i: number): number => ((i + Number(startsHigh)) % 2) * VDD;
  const points = edges.map(
    ([time, slew], i) => `+ ${time - slew / 1.2}n ${level(i)} ${time + slew / 1.2}n ${level(i + 1)}`,
  );
  return [`V${name} ${name} 0 pwl(0 ${level(0)}`, ...points, '+ )'].join('\n');
}

function subcircuit(sketch: Sketch): string {
  const { shapes, pins } = draw(sketch);
  const lines = extractDevices(shapes, pins).flatMap(({ kind, ends, gate, box }, i) => {
    const width = (box[3] - box[1]) / 1000;
    const junctions = ['d', 's']
      .map((end) => `a${end}=${width * DIFFUSION} p${end}=${width + 2 * DIFFUSION}`)
      .join(' ');
    const terminals = [ends[0], gate, ends[1]];
    return [
      `X${i} ${terminals.join(' ')} ${kind === 'nfet' ? 'VGND' : 'VPWR'} sky130_fd_pr__${kind}_01v8 w=${width} l=0.15 ${junctions}`,
      ...terminals.map((net, j) => `C${i}_${j} ${net} VGND ${WIRING}p`),
    ];
  });
  return [`.subckt cell ${sketch.inputs.join(' ')} ${sketch.output} VPWR VGND`, ...lines, '.ends'].join('\n');
}

function simulate(sketch: Sketch, lines: string[], until: number, probes: string[]): Waves {
  const folder = mkdtempSync(join(tmpdir(), 'escher-cells-'));
  const corners = ['n', 'p'].flatMap((type) =>
    ['tt', 'mismatch'].map((kind) => `sky130_fd_pr__${type}fet_01v8__${kind}.corner`),
  );
  const deck = [
    '* timing\n.option scale=1u method=gear reltol=3e-4\n.temp 25',
    '.param sky130_fd_pr__nfet_01v8__dlc_rotweak=0 sky130_fd_pr__pfet_01v8__dlc_rotweak=0',
    ...['lod', 'invariant', ...corners].map((file) => `.include "${resolve(models, file)}.spice"`),
    subcircuit(sketch),
    `Vhigh high 0 ${VDD}`,
    ...lines,
    `.control\nset num_threads=1\nset wr_singlescale\ntran 10p ${until}n\nwrdata waves ${probes.join(' ')}\nquit\n.endc\n.end\n`,
  ];
  try {
    writeFileSync(join(folder, '.spiceinit'), 'set ngbehavior=hsa\nset ng_nomodcheck\n');
    writeFileSync(join(folder, 'deck.sp'), deck.join('\n'));
    execFileSync('ngspice', ['-b', 'deck.sp'], { cwd: folder, stdio: 'pipe', maxBuffer: 2 ** 28 });
    const rows = readFileSync(join(folder, 'waves'), 'utf8')
      .trim()
      .split('\n')
      .map((row) => row.trim().split(/\s+/).map(Number));
    return { time: rows.map(([time]) => time * 1e9), of: (name) => rows.map((row) => row[1 + probes.indexOf(name)]) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** When a wave first passes a share of the supply in the given direction, after a time. */
function crossing({ time }: Waves, wave: number[], share: number, rising: boolean, after: number): number {
  const level = share * VDD;
  const i = wave.findIndex((volts, j) => time[j] > after && volts > level === rising && wave[j - 1] > level !== rising);
  return i < 0 ? Infinity : time[i - 1] + ((time[i] - time[i - 1]) * (level - wave[i - 1])) / (wave[i] - wave[i - 1]);
}

const rounded = (value: number): number => {
  if (!Number.isFinite(value)) throw new Error('an output did not switch');
  return Number(value.toPrecision(3));
};

/** The charge that a source gives round an edge, as a capacitance in pF. */
function capacitance({ time, of }: Waves, name: string, edge: number): number {
  const current = of(`i(V${name})`);
  const near = (i: number): boolean => i > 0 && time[i] > edge - 1 && time[i] < edge + 1.5;
  const charge = time.reduce(
    (sum, t, i) => (near(i) ? sum + ((current[i] + current[i - 1]) / 2) * (t - time[i - 1]) : sum),
    0,
  );
  return rounded((Math.abs(charge) * 1000) / VDD);
}

/** Tables from the outputs y0, y1, ..., one for each load. `causes` has the times of the edges that make them rise, and fall. */
function tables(waves: Waves, causes: number[][]): Pick<MeasuredCell['arcs'][number], 'delay' | 'slew'> {
  const outputs = LOADS.map((_, i) => waves.of(`v(y${i})`));
  const table = (measure: (at: (share: number) => number, cause: number) => number): number[][] =>
    causes.map((times, edge) =>
      times.flatMap((cause) =>
        outputs.map((wave) =>
          rounded(measure((share) => crossing(waves, wave, share, edge === 0, cause - 1.2), cause)),
        ),
      ),
    );
  return { delay: table((at, cause) => at(0.5) - cause), slew: table((at) => Math.abs(at(0.8) - at(0.2))) };
}

/** One copy of the cell for each load. The second has sources of its own, whose currents give the pins' capacitance. */
function copies(pins: string[], loads: number[], driven: Record<string, Edges>): { lines: string[]; probes: string[] } {
  const lines = [
    ...Object.entries(driven).flatMap(([name, edges]) => [source(name, edges), source(`${name}own`, edges)]),
    ...loads.flatMap((load, i) => [
      `X${i} ${pins.map((pin) => (i === 1 && pin in driven ? `${pin}own` : pin)).join(' ')} y${i} high 0 cell`,
      `C${i} y${i} 0 ${load}p`,
    ]),
  ];
  return {
    lines,
    probes: [...loads.map((_, i) => `v(y${i})`), ...Object.keys(driven).map((name) => `i(V${name}own)`)],
  };
}

const EDGES: Edges = SLEWS.flatMap((slew, i) => [1, 2].map((j): Edges[number] => [(2 * i + j) * REST, slew]));
const everyOther = (first: number): number[] => EDGES.filter((_, i) => i % 2 === first).map(([time]) => time);
const END = (EDGES.length + 1) * REST;

function timeGate(sketch: Sketch, loads: number[]): MeasuredCell {
  const truth = truthOf(sketch.function, sketch.inputs)!;
  const cell: MeasuredCell = { loads, capacitance: {}, arcs: [] };
  sketch.inputs.forEach((input, i) => {
    for (const inverts of [false, true]) {
      // Of the other inputs' values that let this one through, the first has the fewest transistors helping, or as few as any.
      const at = (minterm: number): boolean => ((truth >> minterm) & 1) === 1;
      const others = [...Array(2 ** sketch.inputs.length).keys()].find(
        (m) => !((m >> i) & 1) && at(m) === inverts && at(m | (1 << i)) !== inverts,
      );
      if (others === undefined) continue;
      const pins = sketch.inputs.map((_, j) => (j === i ? 'in' : (others >> j) & 1 ? 'high' : '0'));
      const { lines, probes } = copies(pins, loads, { in: EDGES });
      const waves = simulate(sketch, lines, END, probes);
      cell.arcs.push({ input, inverts, ...tables(waves, [everyOther(Number(inverts)), everyOther(Number(!inverts))]) });
      cell.capacitance[input] = [2, 3].map((edge) => capacitance(waves, 'inown', EDGES[edge][0]));
    }
  });
  return cell;
}

/**
 * Setup and hold for data that changes one way. Each trial takes two ticks: the first stores the old value, and the data
 * changes near the second. Setup is met while the new value comes out no more than a tenth late, and hold once the old stays.
 */
function timeChecks(
  sketch: Sketch,
  clockSlew: number,
  dataSlew: number,
  rising: boolean,
): [setup: number, hold: number] {
  const period = 2.4;
  const tick = (trial: number, second: number): number => (2 * trial + second + 1) * period;
  const clock = OFFSETS.flatMap((_, i) => [0, 0.5, 1, 1.5].map((part): Edges[number] => [tick(i, part), clockSlew]));
  const data = OFFSETS.flatMap((offset, i): Edges => [
    [tick(i, 1) + offset, dataSlew],
    [tick(i, 1.6), dataSlew],
  ]);
  const lines = [
    source('clock', clock),
    source('data', data, !rising),
    'X0 data clock y high 0 cell',
    `C0 y 0 ${LOADS[1]}p`,
  ];
  const waves = simulate(sketch, lines, tick(OFFSETS.length, 0), ['v(y)']);
  const output = waves.of('v(y)');
  const delays = OFFSETS.map((_, i) => crossing(waves, output, 0.5, rising, tick(i, 0.9)) - tick(i, 1));
  const setup = OFFSETS[delays.findIndex((delay) => delay > 1.1 * delays[0]) - 1];
  const hold = OFFSETS[delays.findLastIndex((delay) => delay < period / 2) + 1];
  return [rounded(Math.round(-setup * 100) / 100), rounded(Math.round(hold * 100) / 100)];
}

function timeFlipFlop(sketch: Sketch, loads: number[]): MeasuredCell {
  // A first tick stores a 0. After it the data changes while the clock is low.
  const ticks: Edges = [[1, SLEWS[1]], ...EDGES];
  const clock = ticks.flatMap(([time, slew], i): Edges => [
    [time, slew],
    [time + (i ? 2.2 : 1), SLEWS[1]],
  ]);
  const data = EDGES.map(([time]): Edges[number] => [time - 2.6, SLEWS[1]]);
  const { lines, probes } = copies(['data', 'clock'], loads, { data, clock });
  const waves = simulate(sketch, lines, END, probes);
  const checks = [true, false].map((rising) =>
    CHECK_SLEWS.flatMap((clockSlew) => CHECK_SLEWS.map((dataSlew) => timeChecks(sketch, clockSlew, dataSlew, rising))),
  );
  return {
    loads,
    capacitance: {
      D: [2, 3].map((edge) => capacitance(waves, 'dataown', data[edge][0])),
      CLK: [6, 7].map((edge) => capacitance(waves, 'clockown', clock[edge][0])),
    },
    arcs: [{ input: 'CLK', inverts: false, ...tables(waves, [everyOther(0), everyOther(1)]) }],
    setup: checks.map((table) => table.map(([setup]) => setup)),
    hold: checks.map((table) => table.map(([, hold]) => hold)),
  };
}

const measured: Measured = { slews: SLEWS, checkSlews: CHECK_SLEWS, cells: {} };
for (const [name, sketch] of Object.entries(SKETCHES)) {
  console.log(name);
  const loads = LOADS.map((load, i) => (i === 0 ? load : rounded(load * Number(name.split('_')[1]))));
  measured.cells[name] = (sketch.function === STATE ? timeFlipFlop : timeGate)(sketch, loads);
}
const cells = Object.entries(measured.cells).map(([name, cell]) => `    "${name}": ${JSON.stringify(cell)}`);
writeFileSync(
  new URL('../src/silicon/cells/timing.json', import.meta.url),
  `{\n  "slews": [${SLEWS}],\n  "checkSlews": [${CHECK_SLEWS}],\n  "cells": {\n${cells.join(',\n')}\n  }\n}\n`,
);
