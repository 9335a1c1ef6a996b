import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../errors.ts';
import { evaluatorOf, initialState, truthTables } from './evaluate.ts';
import { coverOf, nameSource, withoutDanglingLogic } from './netlist.ts';
import { readBlif } from './read-blif.ts';
import { writeBlif } from './write-blif.ts';

const read = (text: string, warn?: (text: string) => void) => readBlif({ name: 'dir/t.blif', text }, warn);
const tables = (text: string) => truthTables(read(text));
const HEAD = '.inputs a b\n.outputs y\n';

describe('reading BLIF', () => {
  it.each([
    ['on-set rows', `${HEAD}.names a b y\n1- 1\n-1 1\n.end`, '0111'],
    ['off-set rows', `${HEAD}.names a b y\n11 0`, '1110'],
    ['no rows', `${HEAD}.names a b y`, '0000'],
    ['the constant 1', `${HEAD}.names y\n1`, '1111'],
    ['a line joined inside a cube', `${HEAD}.names a \\\n b y # and\n1\\\n0 1`, '0100'],
    ['use before definition', `${HEAD}.names 1GAT(0) y\n0 1\n.names a b 1GAT(0)\n11 1`, '1110'],
    ['ports over several lines', '.inputs a\n.inputs b\n.outputs y\n.wire_load_slope 0\n.names b y\n1\t1', '0011'],
    ['an input as an output', '.inputs a b\n.outputs b', '0011'],
    ['a net twice on one cover', `${HEAD}.names a a y\n11 1\n01 1`, '0101'],
    ["Yosys's implicit constants", `${HEAD}.names a $true $false y\n110 1`, '0101'],
    ["Yosys's gates", `${HEAD}.subckt $_MUX_ A=a B=$false S=b Y=n\n.cname m\n.conn n y`, '0100'],
    [
      'a subcircuit',
      `.model inv\n.inputs i\n.outputs o\n.names i n\n0 1\n.names n o\n1 1\n.end\n.model top\n${HEAD}.subckt inv i=a o=n\n.subckt inv i=n o=y`,
      '0101',
    ],
  ])('takes %s', (_, text, table) => expect(tables(text)).toEqual([table]));

  it('keeps the second network apart', () => {
    const netlist = read(`${HEAD}.names a b y\n11 1\n.exdc\n.inputs b a\n.outputs y\n.names a b y\n10 1\n.end`);
    expect([netlist.name, truthTables(netlist), truthTables(netlist.dontCares!)]).toEqual(['t', ['0001'], ['0100']]);
  });

  it('keeps dangling logic, unless nothing drives it', () => {
    const text = `${HEAD}.names a y\n1 1\n.names b spare\n1 1\n`;
    expect([read(text).covers.length, withoutDanglingLogic(read(text)).covers.length]).toEqual([2, 1]);
    const warnings: string[] = [];
    expect(read(`${text}.names gone alias\n1 1`, (warning) => warnings.push(warning)).covers).toHaveLength(1);
    expect(warnings).toEqual([expect.stringContaining('"gone"')]);
  });

  it('reads each form of a latch', () => {
    const { latches } = read(`${HEAD}.latch a y\n.latch a p 1\n.latch a q fe b\n.latch a r re NIL 0`);
    expect(latches.map(({ clock, init }) => [clock?.trigger, init])).toEqual([
      [undefined, 3],
      [undefined, 1],
      ['fe', 3],
      [undefined, 0],
    ]);
    expect([...initialState({ ...read(`${HEAD}.latch a y 1`) })]).toEqual([-1]);
  });

  // The 16 runs count through D, E, R and the stored bit, lowest first.
  it.each([
    ['$_DFF_P_', (d) => d],
    ['$_DFFE_PN_', (d, e, _, q) => (e ? q : d)],
    ['$_SDFF_PN1_', (d, _, r) => (r ? d : 1)],
    ['$_SDFFE_PP0P_', (d, e, r, q) => (r ? 0 : e ? d : q)],
    ['$_SDFFCE_PP0P_', (d, e, r, q) => (e ? (r ? 0 : d) : q)],
    ['$_DFFE_PP1P_', (d, e, r, q) => (r ? 1 : e ? d : q), (r, q) => r | q],
  ] as [string, (...bits: number[]) => number, ((r: number, q: number) => number)?][])(
    'expands %s',
    (cell, next, shown = (_, q) => q) => {
      const netlist = read(`.inputs d e r c\n.outputs q\n.subckt ${cell} C=c D=d E=e R=r Q=q`);
      const got = evaluatorOf(netlist)([0xaaaa, 0xcccc, 0xf0f0, 0], [0xff00]);
      for (let run = 0; run < 16; run++) {
        const [d, e, r, q] = [0, 1, 2, 3].map((bit) => (run >> bit) & 1);
        expect([(got.next[0] >> run) & 1, (got.outputs[0] >> run) & 1]).toEqual([next(d, e, r, q), shown(r, q)]);
      }
    },
  );

  const doubling = Array.from(
    { length: 40 },
    (_, i) => `.model m${i}\n.outputs y\n${`.subckt m${i + 1}\n`.repeat(2)}.end\n`,
  ).join('');
  it.each([
    [`${HEAD}.names a b y\n1x 1`, /line 4: "x" in a row/],
    [`${HEAD}.names a b y\n1 1`, /line 4: .* needs 2 input symbols/],
    [`${HEAD}.names a b y\n11 1\n00 0`, /line 5: .* mix/],
    [`${HEAD}.names a c y\n11 1`, /line 3: nothing drives "c"/],
    [HEAD, /line 2: nothing drives the output "y"/],
    [`${HEAD}.names a y\n1 1\n.names b y\n1 1`, /line 5: "y" has two drivers: line 3/],
    [`${HEAD}.names n y\n1 1\n.names y n\n1 1`, /line 3: .* loop/],
    [`${HEAD}.gate nand2 A=a B=b O=y`, /line 3: .gate/],
    [`${HEAD}.subckt ram a=a y=y`, /line 3: .subckt "ram" has no logic/],
    [`.model m\n${HEAD}.subckt m a=a y=y`, /line 4: "m" contains itself/],
    [doubling, /flattened, this passes/],
    ['', /no BLIF model/],
  ])('refuses bad file %#', (text, message) => expect(() => read(text)).toThrow(message));

  it('gives a netlist or an InputError for any mix of its words', () => {
    const words =
      '.model .inputs .outputs .names .latch .subckt .exdc .end .conn $_DFFE_PP_ a b y a=b Q=y 1 0 1- re \\ # __proto__'.split(
        ' ',
      );
    const texts = fc.array(fc.constantFrom(...words, '\n', '\n', '\n', '\n'), { maxLength: 25, size: 'max' });
    fc.assert(
      fc.property(texts, (parts) => {
        try {
          evaluatorOf(read(`.inputs a b\n.outputs a\n${parts.join(' ')}`));
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});

describe('writing BLIF', () => {
  it('keeps awkward names distinct, and the function the same', () => {
    const inputs = ['a b', 'a_b', 'x#\n.end', 'c\\', '__proto__'];
    const covers = [
      coverOf(inputs, 'y', ([a, b, c, d, e]) => (a && !b) !== (c || (d && e))),
      { inputs: ['a b'], output: 'one', rows: [], value: 0 as const },
    ];
    const netlist = { name: 'my design', inputs, outputs: ['y', 'one'], covers, latches: [] };
    const back = read(writeBlif(netlist));
    expect(back.inputs).toEqual(['a_b_2', 'a_b', 'x__.end', 'c_', '__proto__']);
    expect(truthTables(back)).toEqual(truthTables(netlist));
  });

  it('writes what it reads', () => {
    const text = `.model m\n${HEAD}.latch n y re b 1\n.names a y n\n01 0\n.end\n`;
    expect(writeBlif(read(text))).toBe(text);
  });
});

it('gives out each name once', () => {
  expect(['a', 'a', 'a', 'b'].map(nameSource(['a_2']))).toEqual(['a', 'a_3', 'a_4', 'b']);
});
