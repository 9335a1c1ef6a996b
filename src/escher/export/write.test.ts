import { describe, expect, it } from 'vitest';
import { evaluatorOf } from '../../common/logic/evaluate.ts';
import { readBlif } from '../../common/logic/read-blif.ts';
import { Random } from '../../common/random.ts';
import { randomFormulas, vastFormulas } from '../testing/random-expressions.ts';
import { byPort } from '../simulate/lanes.ts';
import { simulatorOf } from '../simulate/simulator.ts';
import * as testing from '../simulate/testing.ts';
import { randomDesign } from '../testing/random-design.ts';
import { unwind } from '../layout/unwinder.ts';
import { exportLayout } from './write.ts';
import { DEFAULT_RULES } from './gds/rules.ts';
import { drawingSvg } from './pictures/drawing-picture.ts';
import { verilogOf } from './verilog/verilog.ts';

// What other tools make of these files is tested in interop/.

const { example, formulaCell, layoutOf, randomRun, withHostileNames } = testing;
const exported = (format, subject, options, warn) =>
  exportLayout(format, subject.design, layoutOf(subject, true), options, warn);
const text = (...args) => [...exported(...args)].join('');

describe('BLIF', () => {
  function expectSameAsSimulator(subject, wordWidth) {
    const layout = layoutOf(subject);
    const netlist = readBlif({ name: 'a.blif', text: text('blif', subject, { wordWidth }) });
    const evaluate = evaluatorOf(netlist);
    const bitsOf = (dir, values) =>
      byPort(layout.top.node.ports, dir, values).flatMap(([{ type }, lanes]) =>
        lanes.flatMap(({ re }) => Array.from({ length: type === 'bit' ? 1 : wordWidth }, (_, i) => (re >>> i) & 1)),
      );
    const clock = netlist.latches.length > 0 ? [0] : [];
    let state;
    for (const { inputs, outputs } of randomRun(simulatorOf(subject.design, layout, wordWidth), 16)) {
      const result = evaluate([...clock, ...bitsOf('in', inputs)], state);
      expect([...result.outputs].map((word) => word & 1)).toEqual(bitsOf('out', outputs));
      state = result.next;
    }
  }

  it.each(['SORT(8)', 'MULT(3, 4)', 'SHIFT(4)', 'HTREE(3)', 'BARREL(4, 0)'])(
    'of %s computes what we do, under any names',
    (call) => {
      expectSameAsSimulator(withHostileNames(example(call)), 5);
    },
  );

  it.each([
    [1, 60],
    [4, 60],
    [32, 6],
  ])('of random behaviours computes what we do on words of %i bits', (wordWidth, count) => {
    expectSameAsSimulator(
      formulaCell([...(wordWidth < 32 ? vastFormulas() : []), ...randomFormulas(wordWidth, count)]),
      wordWidth,
    );
  });

  it('of random drawings computes what we do', () => {
    for (let seed = 1; seed <= 8; seed++) {
      const design = randomDesign(seed, seed % 2 ? 1 : 2);
      expectSameAsSimulator({ design, call: design.top }, 1);
    }
  });

  it('names the cell that it cannot hold', () => {
    expect(() => text('blif', example('FFT(4)'))).toThrow('the cell "MAC" carries complex values');
    expect(() => text('blif', formulaCell([['word', 'a * pi']]))).toThrow('the cell "F" computes with real numbers');
    expect(() => text('blif', formulaCell([['word', '']]))).toThrow('output "y0" of "F": it has no behaviour');
  });
});

describe('Verilog', () => {
  it('has one module a cell, and the same bodies at any size', () => {
    const [small, large] = ['SORT(4)', 'SORT(8)'].map((call) => text('verilog', example(call)));
    expect(large.match(/(?<=^module )\w+/gm).sort()).toEqual(['CMP', 'MERGE', 'PASS', 'SORT', 'SORT_top']);
    expect(large).toContain('SORT #(.n(n/2), .W(W)) left');
    expect(large.replaceAll('8', '4')).toBe(small);
  });

  it('knows the subcell that each instance stands for', () => {
    const { design, call } = example('SORT(4)');
    const line = verilogOf(design, call).lines.find((each) => each.text.includes(' merge ('));
    expect(line).toMatchObject({ cell: 'SORT', case: 'case2', elements: ['merge'] });
  });

  it("keeps users' text in comments, and their names legal", () => {
    const code = text('verilog', withHostileNames(example('SORT(4)'))).replace(/^\s*\/\/.*/gm, '');
    expect(code).toContain('module module_ #(');
    expect(code).not.toMatch(/[^\n -~]|[`"\\]|\*\/|<script/);
  });

  it('and a simulation come of any half-finished drawing, as the panels need after each edit', () => {
    const random = new Random(1);
    const junk = [
      '',
      '0',
      'n -',
      'q',
      'k',
      'n/0',
      '1/3',
      '-1',
      'n % 3',
      '2^n^n',
      'log2(n - 9)',
      'n > 2 ? n : 1',
      'min()',
      'pi',
      '1e99',
    ];
    let faulty = 0;
    for (let trial = 0; trial < 80; trial++) {
      const { design, call } = structuredClone(
        example(random.pick(['SORT(4)', 'TALLY(3)', 'MULT(2, 3)', 'FFT(4)', 'BARREL(4, 2)'])),
      );
      const cell = random.pick(design.cells.filter(({ kind }) => kind === 'composite'));
      const picked = random.pick(cell.cases);
      const { wires, subcells } = picked.drawing;
      const [holder, key] = random.pick([
        [picked, 'guard'],
        [random.pick(wires), 'width'],
        [random.pick(cell.ports), 'width'],
        ...subcells.flatMap(({ args, group }) => [
          [args, 0],
          ...(group
            ? [
                [group, 'from'],
                [group, 'to'],
              ]
            : []),
        ]),
      ]);
      if (trial % 4 === 0) wires.splice(random.int(wires.length), 1);
      else holder[key] = random.pick(junk);
      const { lines, errors } = verilogOf(design, call);
      expect(lines.map((line) => line.text).join('\n'), `trial ${trial}`).not.toMatch(/NaN|undefined|Infinity|\de\+/);
      faulty += Number(errors.length > 0);
      const { layout } = unwind(design, call, { compact: false });
      if (layout) randomRun(simulatorOf(design, layout), 1);
    }
    expect(faulty).toBeGreaterThan(5);
  });

  it.each([
    ['a^0.5', 'the cell "F" computes with real numbers'],
    ['log2(a) * b', 'the cell "F" computes with real numbers'],
    ['(a << b) % 7', 'the cell "F" has a shift or a power that can pass 1,024 bits'],
  ])('warns of %s', (behaviour, message) => {
    const { design, call } = formulaCell([['word', behaviour]]);
    expect(verilogOf(design, call).warnings).toEqual([expect.stringContaining(message)]);
  });

  it('writes shifts, powers and logarithms of signals in whole numbers', () => {
    const { design, call } = formulaCell(vastFormulas());
    const { lines, warnings } = verilogOf(design, call);
    const code = lines.map((line) => line.text).join('\n');
    expect(warnings).toEqual([]);
    expect(code).toContain('assign y1 = a << b;');
    expect(code).not.toMatch(/\$(pow|ln|floor)|\*\*/);
  });

  it('warns of an output with no behaviour, and refuses a size that it cannot read', () => {
    const warnings = [];
    text('verilog', formulaCell([['word', '']]), {}, (warning) => warnings.push(warning));
    expect(warnings).toEqual(['output "y0" of "F": it has no behaviour']);

    const subject = structuredClone(example('SORT(2)'));
    subject.design.cells[0].cases[1].drawing.subcells[0].args = ['n/'];
    expect(() => text('verilog', subject)).toThrow('cell "SORT", case 2: ');
  });
});

describe('GDSII', () => {
  function structuresOf(bytes) {
    const names = [];
    const view = new DataView(bytes.buffer);
    for (let at = 0; at < bytes.length; at += view.getUint16(at)) {
      const data = () => new TextDecoder().decode(bytes.subarray(at + 4, at + view.getUint16(at)));
      if (view.getUint16(at + 2) === 0x0606) names.push(data().replace('\0', ''));
    }
    return names;
  }

  it('has a structure for each node with geometry of its own', () => {
    const subject = example('SORT(4)');
    const names = structuresOf(exportLayout('gds', subject.design, layoutOf(subject, false)));
    expect(names.sort()).toEqual(['CMP', 'MERGE_1', 'MERGE_2', 'PASS_2', 'SORT_2', 'SORT_4']);
    expect(structuresOf(exported('gds', subject))).not.toContain('PASS_2');
  });

  it('grows with the nesting graph, not with the flat circuit', () => {
    expect(exported('gds', example('HTREE(16)')).length).toBeLessThan(30_000);
  });

  it('gives any name a legal structure of its own', () => {
    const names = structuresOf(exported('gds', withHostileNames(example('MULT(3, 3)'))));
    expect(names.filter((name) => /^[\w$]{1,32}$/.test(name))).toEqual([...new Set(names)]);
  });

  it.each([
    [{ spacing: 0 }, 'the spacing must be from'],
    [{ layers: { ...DEFAULT_RULES.layers, via: 1 } }, 'each need a layer of their own'],
    [{ layers: { ...DEFAULT_RULES.layers, via: 40_000 } }, 'a layer number must be'],
    [{ wireWidth: 1000, spacing: 1000 }, 'which GDSII cannot hold'],
  ])('refuses the rules %j', (change, message) => {
    expect(() => exported('gds', example('HTREE(16)'), { rules: { ...DEFAULT_RULES, ...change } })).toThrow(message);
  });
});

describe('pictures', () => {
  it("keep users' names as text", () => {
    const subject = withHostileNames(example('SORT(4)'));
    const drawings = subject.design.cells.map(({ id }) => [...drawingSvg(subject.design, id)].join(''));
    for (const svg of [text('svg', subject), drawings.join('')]) {
      expect(svg).toContain('&lt;script&gt;');
      expect(svg).not.toContain('<script');
    }
  });

  it('are refused past the limit', () => {
    expect(() => exported('svg', example('HTREE(18)'))).toThrow(/a picture of HTREE\(18\) would have .* the limit is/);
  });
});
