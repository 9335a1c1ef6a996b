import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Random } from '../../common/random.ts';
import { textFile } from '../../common/text.ts';
import { drawnFamilyOf, drawnLogicOf, parseCall, readDesign } from '../../escher/index.ts';
import { formulaCell } from '../../escher/simulate/testing.ts';
import { checkGeometry, libraryOf, makeChip, summarise, tapeOut } from '../index.ts';
import { warningsOf, writeGds, writeSpef, writeVerilog } from '../index.ts';
import { readGds } from '../library/read-gds.ts';
import { moved } from '../model/boxes.ts';
import { netsOf } from '../model/netlist.ts';
import { planDie } from '../place/plan.ts';
import { findAntenna } from '../route/antenna.ts';
import { routingJobs } from '../route/jobs.ts';
import { route } from '../route/router.ts';
import { plugsOf } from '../route/wires.ts';
import { Maze } from '../route/maze.ts';
import { Market } from '../../common/maths/market.ts';
import { MAX_FAN_OUT, MAX_SLEW, mendHold } from '../timing/buffers.ts';
import { estimateWiring } from '../timing/estimate.ts';
import { Timer } from '../timing/timer.ts';

const library = libraryOf();

function called(file, text) {
  const design = readDesign(textFile(file, readFileSync(`public/examples/${file}.escher.json`, 'utf8')));
  return [design, parseCall(text, design)];
}

const chipOf = (file, text, wordWidth = 2, seed = 1) =>
  makeChip(drawnLogicOf(...called(file, text), wordWidth), library, { seed });

describe('an adder', () => {
  const chip = chipOf('ripple', 'RIPPLE(4)');

  test('is tight, and its files agree on its names', () => {
    const { top, cells, utilisation } = summarise(chip);
    expect(utilisation).toBeGreaterThan(0.85);
    expect([...readGds(writeGds(chip)).keys()]).toContain(top);
    expect(writeVerilog(chip)).toContain(`module ${top} (VPWR, VGND, `);
    expect(writeVerilog(chip)).toContain('input [3:0] a;');
    expect(writeVerilog(chip).match(/^ escher_sc__/gm)).toHaveLength(cells);
    expect(writeSpef(chip).match(/\*D_NET/g)).toHaveLength(chip.netlist.netCount);
  });

  test('is the same for the same seed', () => {
    expect(writeGds(chipOf('ripple', 'RIPPLE(4)'))).toEqual(writeGds(chip));
    expect(writeGds(chipOf('ripple', 'RIPPLE(4)', 2, 2))).not.toEqual(writeGds(chip));
  });

  const pinOf = ({ wires }) => wires.find(({ pin }) => pin?.metal === 1).pin;
  const stray = (broken, box) => broken.wires[0].patches.push({ metal: 3, box });
  test.each([
    ['open', ({ wires }) => wires.find(({ cuts }) => cuts.length === 2).cuts.pop()],
    ['short', ({ wires, plan }) => wires[0].patches.push({ metal: 1, box: plan.core })],
    ['spacing', (broken) => stray(broken, moved(broken.plan.straps[0].box, 1700, 0))],
    ['width', (broken) => stray(broken, [3000, 0, 3100, 4000])],
    ['area', (broken) => stray(broken, [3000, 0, 3300, 300])],
    ['enclosure', ({ wires }) => wires.forEach((wire) => (wire.patches = []))],
    ['outline', (broken) => (pinOf(broken).box = moved(pinOf(broken).box, 1, 0))],
    ['overlap', ({ placed }) => placed.push(placed[0])],
  ])('fails the check when spoiled: %s', (kind, spoil) => {
    const broken = structuredClone(chip);
    expect(checkGeometry(broken)).toEqual([]);
    spoil(broken);
    expect(checkGeometry(broken).map((fault) => fault.kind)).toContain(kind);
  });
});

test('a small hole in met1 is a fault, and the router plugs it', () => {
  const chip = chipOf('ripple', 'RIPPLE(1)');
  const x = chip.plan.die[2] + 1000;
  chip.plan.die = [0, 0, x + 2000, chip.plan.die[3]];
  const ring = {
    runs: [1190, 1530].map((y) => ({ metal: 0, from: [x, y], to: [x + 920, y] })),
    patches: [x, x + 920].map((at) => ({ metal: 0, box: [at - 160, 1060, at + 160, 1660] })),
  };
  chip.wires[0].runs.push(...ring.runs);
  chip.wires[0].patches.push(...ring.patches);
  expect(checkGeometry(chip).map(({ kind }) => kind)).toEqual(['hole']);
  chip.wires[0].patches.push(...plugsOf(ring));
  expect(checkGeometry(chip)).toEqual([]);
});

test('the drawn architecture survives: a prefix adder is larger and quicker than a chain', () => {
  const [chain, tree] = [chipOf('ripple', 'RIPPLE(16)'), chipOf('sklansky', 'SKLANSKY(16)')].map(summarise);
  expect(tree.coreArea).toBeGreaterThan(1.3 * chain.coreArea);
  expect(tree.delay).toBeLessThan(0.6 * chain.delay);
});

test('a circuit with many ports gets a tall core, not an empty one', () => {
  const { utilisation, dieWidth, dieHeight } = summarise(chipOf('decoder', 'DECODER(9)'));
  expect(dieHeight).toBeGreaterThan(1.5 * dieWidth);
  expect(utilisation).toBeGreaterThan(0.8);
}, 60_000);

test('a select line gets buffers', () => {
  const { netlist, timing } = chipOf('multiplexer', 'MUXTREE(4)', 4);
  expect(netlist.gates.some(({ purpose }) => purpose === 'buffer')).toBe(true);
  expect(Math.max(...netsOf(netlist).map(({ sinks }) => sinks.length))).toBeLessThanOrEqual(MAX_FAN_OUT);
  expect(timing.slew).toBeLessThan(MAX_SLEW);
});

test('a register gets a reset and a clock tree, and holds its data', () => {
  const { netlist, timing } = chipOf('shift-register', 'SHIFT(24)');
  expect(netlist.ports.map(({ name }) => name).slice(0, 2)).toEqual(['clk', 'rst_n']);
  expect(netlist.gates.filter(({ purpose }) => purpose === 'clock')).toHaveLength(4);
  expect(timing.clock.holdSlack).toBeGreaterThan(0);
  expect(timing.clock.period).toBeGreaterThan(timing.delay);
  mendHold(netlist, library, 0.6);
  const early = new Timer(netlist, library.driver, estimateWiring(netlist), { early: true, propagated: true });
  expect(early.worst.need).toBeGreaterThanOrEqual(0.6);
});

test('a circuit that folds to constants is ties alone', () => {
  expect(summarise(chipOf('htree', 'HTREE(2)', 3))).toMatchObject({ cells: 3, delay: 0 });
});

test('a wire long enough to be an antenna is cured', () => {
  const cell = library.gates.find(({ name }) => name.endsWith('inv_1'));
  const plan = planDie(20_000, 4);
  const pins = new Map([['a', [plan.die[2] - 6280, plan.die[3] - 1000, plan.die[2] - 5980, plan.die[3]]]]);
  const netlist = {
    ports: [{ name: 'a', dir: 'in', nets: [0] }],
    netCount: 2,
    gates: [{ cell, inputs: [0], output: 1 }],
  };
  const { grid, jobs } = routingJobs(netlist, plan, [{ macro: cell, row: 3, site: 9, mirrored: false }]);
  const job = { ...jobs[0], port: grid.nodeIn(1, pins.get('a')) };
  const plain = new Maze(grid, new Market(2 * grid.size)).route(job, { fences: [], sparesTop: false });
  expect(findAntenna(job, plain, grid)).toBeDefined();
  const { trees, cured } = route(grid, [job], new Random(1), () => {});
  expect([cured, findAntenna(job, trees[0], grid)]).toEqual([1, undefined]);
});

test.each([
  ['fft', 'FFT(4)', 'the cell "MAC" carries complex values'],
  ['multiplier', 'MULT(200, 200)', 'MULT(200, 200) has 240,000 gates, and the limit for silicon is 30,000'],
])('%s is refused', (file, text, message) => expect(() => chipOf(file, text)).toThrow(message));

describe('Tiny Tapeout', () => {
  test('a project has its files, and its tile the pins of the template', () => {
    const { chip, files } = tapeOut(drawnFamilyOf(...called('ripple', 'RIPPLE(5)')), library);
    expect(chip.plan.die).toEqual([0, 0, 161_000, 111_520]);
    expect(chip.wires.filter(({ pin }) => pin)).toHaveLength(43);
    expect(files.get('info.yaml')).toContain('top_module: "tt_um_escher_ripple_5"');
    expect(files.get('info.yaml').match(/^ {2}u(i|o|io)\[\d\]: /gm)).toHaveLength(24);
    expect(files.get('docs/info.md')).toMatch(/## How it works\n\n\w[^]*## How to test\n\n\w/);
    expect(files.get('lef/tt_um_escher_ripple_5.lef')).toMatch(
      /PIN clk\n[^]{0,90}RECT 143.830 110.520 144.130 111.520 ;/,
    );
  });

  test.each([
    ['ripple', 'RIPPLE(16)', /needs 50 pins \(33 in, 17 out\).* the largest that fits is RIPPLE\(7\)$/],
    ['sklansky', 'SKLANSKY(64)', /the largest that fits is SKLANSKY\(4\)$/],
    ['multiplier', 'MULT(8, 8)', /MULT\(4, 8\) or MULT\(8, 4\) or MULT\(6, 6\)$/],
    ['sort', 'SORT(4)', /this size fits with words of 3 bits$/],
  ])('%s is refused with what would fit', (file, text, message) => {
    expect(() => tapeOut(drawnFamilyOf(...called(file, text)), library)).toThrow(message);
  });
});

describe('odd circuits', () => {
  const chipWith = (behaviours, inputs, name = 'F') => {
    const { design, call } = formulaCell(behaviours, 3, inputs);
    design.cells[0].name = name;
    return makeChip(drawnLogicOf(design, call, 2), library);
  };

  test('each bit of a port has a net of its own, though it repeats an input, another output or a constant', () => {
    const behaviours = ['s', 's', '~s', '~s', '1', '1', 'reg(t)', 'reg(t)'].map((text) => ['bit', text]);
    const nets = chipWith(behaviours).netlist.ports.flatMap((port) => port.nets);
    expect(new Set(nets).size).toBe(nets.length);
  });

  test('ports that SPICE would confuse are escaped or, failing that, renamed', () => {
    const inputs = { h: 'bit', H: 'bit', X: 'bit', x: 'word', p: 'word', P: 'word', p_2: 'bit', VPWR: 'bit' };
    const chip = chipWith([['bit', 'h & H']], inputs);
    expect(writeVerilog(chip)).toContain('(VPWR, VGND, h, \\H , \\X , x, p, P_3, p_2, VPWR_2, y0);');
    expect(writeVerilog(chip)).toMatch(/\.\w\(\\H \)/);
    expect(new TextDecoder().decode(writeGds(chip))).toContain('\\H');
    expect(warningsOf(chip, library)).toHaveLength(4);
  });

  test("the chip's name starts with a letter", () => {
    expect(chipWith([['bit', 's']], undefined, '4 bits').netlist.top).toBe('chip_4_bits_3');
  });

  test('one with no output is refused', () => expect(() => chipWith([])).toThrow('F(3) has no output'));
});
