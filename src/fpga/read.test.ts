import { describe, expect, it } from 'vitest';
import { InputError } from '../common/errors.ts';
import { Random } from '../common/random.ts';
import { decodeFile, textFile } from '../common/text.ts';
import { defaultArchitecture } from './architecture.ts';
import type { Circuit } from './circuit.ts';
import { multiplyAccumulate, randomLogic } from './examples.ts';
import { readNet, writeNet } from './formats/net.ts';
import { readPlace, writePlace, writtenSlots } from './formats/place.ts';
import { MAX_BLIF_GATES, MAX_BLOCKS } from './limits.ts';
import { randomPlacement } from './place/board.ts';
import { readCircuit } from './read.ts';
import { circuitOf, placementOf, TOGGLE_BLIF, TOGGLE_PLACE } from './testing.ts';

const toggle = circuitOf(TOGGLE_BLIF);
const TOGGLE_NET = writeNet(toggle);
const blif = (body: string) => readCircuit(textFile('c.blif', body));
const net = (text: string) => readNet(textFile('toggle.net', text));

/** Each block as `name: inputs`, with its clock after an @. */
function outline({ blocks, nets }: Circuit) {
  return blocks.map(({ name, inputs, clock }) =>
    [`${name}:`, ...inputs.map((input) => nets[input].name), ...(clock < 0 ? [] : [`@${nets[clock].name}`])].join(' '),
  );
}

describe('packing', () => {
  it('joins a latch to the LUT that only it reads, and makes its clock global', () => {
    expect(outline(toggle)).toEqual(['clk:', 'a:', 'out:y: y', 'q: a q @clk', 'y: a q']);
    expect(toggle.nets.filter(({ global }) => global).map(({ name }) => name)).toEqual(['clk']);
  });

  it('gives a latch its own block if an output also reads its D', () => {
    const { circuit } = blif(TOGGLE_BLIF.replace('.outputs y', '.outputs y d'));
    expect(outline(circuit)).toEqual(expect.arrayContaining(['q: d @clk', 'd: a q']));
  });

  it('keeps buffers and constants, merges a repeated input, and drops what nothing reads', () => {
    const { circuit, notes } = blif(
      '.inputs a spare\n.outputs y k\n.names $false\n.names a unread\n0 1\n.names k\n1\n.names a b\n1 1\n.names b b y\n11 1',
    );
    expect(outline(circuit)).toEqual(['a:', 'out:y: y', 'out:k: k', 'k:', 'b: a', 'y: b']);
    expect(notes).toEqual(['Dropped 1 gate that no output depends on.', 'Dropped 1 unused input.']);
  });

  it("takes Yosys's flip-flop cells", () => {
    const { circuit } = blif('.inputs c d e r\n.outputs q\n.subckt $_SDFFE_PP0P_ C=c D=d E=e Q=q R=r');
    expect(outline(circuit).at(-1)).toBe('q: d r e q @c');
  });

  it('gives clockless latches a clock, buffers a clock that is data, and renames a net called open', () => {
    const { circuit } = blif('.inputs open c\n.outputs p q\n.latch open p\n.latch c q re c 0');
    expect(outline(circuit).slice(-3)).toEqual(['p: open_2 @clock', 'q: c @c_global', 'c_global: c']);
    expect(outline(net(writeNet(circuit)))).toEqual(outline(circuit));
  });

  it('maps only if some cover is too wide, or when asked', () => {
    const chain = '.inputs a b c\n.outputs y\n.names a b t\n11 1\n.names t c y\n11 1';
    expect(outline(blif(chain).circuit).slice(4)).toEqual(['t: a b', 'y: t c']);
    expect(outline(readCircuit(textFile('c.blif', chain), { remap: true }).circuit).slice(4)).toEqual(['y: a b c']);
    expect(blif('.inputs a b c d e\n.outputs y\n.names a b c d e y\n11111 1').notes).toEqual([
      'Mapped 1 gate to 2 4-LUTs.',
    ]);
  });

  it('refuses too many gates', () => {
    expect(() => blif('.names y\n'.repeat(MAX_BLIF_GATES + 1))).toThrow(/c.blif: the file has over 100,000 gates/);
  });

  it('sizes the array by logic or by pads, whichever needs more', () => {
    expect(defaultArchitecture(circuitOf(randomLogic(50, 1)))).toEqual({ nx: 8, ny: 8, layers: 1 });
    const wires = Array.from({ length: 13 }, (_, i) => `w${i}`).join(' ');
    expect(defaultArchitecture(blif(`.inputs ${wires}\n.outputs ${wires}`).circuit).nx).toBe(4);
  });
});

describe('.net', () => {
  it('is written as T-VPack would, and read back', () => {
    expect(TOGGLE_NET).toContain('.global clk\n');
    expect(TOGGLE_NET).toContain('.clb q\npinlist: a q open open q clk\nsubblock: q 0 1 open open 4 5\n');
    expect(readCircuit(textFile('toggle.txt', TOGGLE_NET)).circuit).toEqual(toggle);
  });

  it.each([
    ['pinlist: a q open open q clk', 'pinlist: a q open q clk', /line 13: block "q" has 5 pins, not 6/],
    ['pinlist: a q open open y', 'pinlist: a z open open y', /line 17: net "z" on block "y" has no driver/],
    ['open open y open', 'open open q open', /net "q" is driven by both "q" and "y"/],
    ['.global clk', '', /"clk" on block "q" is a clock, so it must be declared .global/],
    ['.global clk', '.global clk a', /"a" on block "q" is global/],
    ['.clb y', '.clb q', /two blocks called "q"/],
    ['pinlist: a\n', '', /line 6: block "a" has no pinlist/],
    ['.input a', '.inpt a', /line 6: expected .input/],
    ['.global clk', '<block name="top">', /XML netlist/],
  ])('refuses %j changed to %j', (from, to, message) => {
    expect(() => net(TOGGLE_NET.replace(from, to))).toThrow(message);
  });

  it('refuses too many blocks', () => {
    expect(() => net('.input a\npinlist: a\n'.repeat(MAX_BLOCKS + 1))).toThrow(/over 100,000 blocks/);
  });
});

describe('.place', () => {
  const circuit = circuitOf(multiplyAccumulate(3));

  it.each([
    ['classic', 1],
    ['classic', 2],
    ['vtr8', 1],
    ['vtr9', 1],
  ] as const)('reads back the %s dialect on %i layers', (dialect, layers) => {
    const placement = randomPlacement(circuit, { nx: 7, ny: 5, layers }, new Random(1));
    expect(readPlace(textFile('c.place', writePlace(circuit, placement, dialect)), circuit)).toEqual({
      dialect,
      placement: { ...placement, slot: writtenSlots(placement) },
    });
  });

  it('knows a modern file without its first line by where the pads are', () => {
    const modern = TOGGLE_PLACE.replace(/^.*\n/, '').replace('2 x 2', '4 x 4');
    expect(placementOf(modern, toggle)).toEqual(placementOf(TOGGLE_PLACE, toggle));
  });

  it('writes a lone pad in slot 0, as VPR 4 demands', () => {
    expect(writePlace(toggle, placementOf(TOGGLE_PLACE.replace('a 1 0 0', 'a 1 0 1'), toggle))).toContain('a\t1\t0\t0');
  });

  it.each([
    ['y 2 2 0', 'y 1 1 0', /line 8: "y" and "q" are both at \(1, 1\)/],
    ['y 2 2 0', 'q 2 2 0', /line 8: block "q" is placed twice/],
    ['y 2 2 0', '', /block "y" of "toggle" is not placed/],
    ['y 2 2 0', 'z 2 2 0', /has no block "z"/],
    ['y 2 2 0', 'y 2 2.5 0', /line 8: expected a block's name, x, y and slot/],
    ['y 2 2 0', 'y 0 1 0', /logic block "y" cannot sit at \(0, 1\)/],
    ['a 1 0 0', 'a 0 0 0', /pad "a" cannot sit at \(0, 0\)/],
    ['2 x 2', '999999999 x 2', /line 2: an array of 999999999 x 2 is outside the limits/],
  ])('refuses %j changed to %j', (from, to, message) => {
    expect(() => placementOf(TOGGLE_PLACE.replace(from, to), toggle)).toThrow(message);
  });
});

describe('files as people bring them', () => {
  const variants: Record<string, (text: string) => Uint8Array> = {
    'a byte-order mark': (text) => Buffer.from(`\uFEFF${text}`),
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'a Windows code page': (text) => Buffer.from(`# caf\u00e9\n${text}`, 'latin1'),
    CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    tabs: (text) => Buffer.from(text.replaceAll(' ', '\t')),
    'blank rows and no last newline': (text) => Buffer.from(`\n${text.replaceAll('\n', '  \n\n').trimEnd()}`),
  };
  it.each(Object.entries(variants))('reads %s like the clean file', (_, encode) => {
    expect(readCircuit(decodeFile('toggle.BLIF', encode(TOGGLE_BLIF))).circuit).toEqual(toggle);
    expect(readCircuit(decodeFile('toggle.NET', encode(TOGGLE_NET))).circuit).toEqual(toggle);
    expect(readPlace(decodeFile('toggle.PLACE', encode(TOGGLE_PLACE)), toggle).placement).toEqual(
      placementOf(TOGGLE_PLACE, toggle),
    );
  });

  const JUNK = ['', '\n', '\\', '#', 'open', '-1', '1e99', '__proto__', '.clb', '.names', 'pinlist:', '.global', 'x'];
  it.each([
    ['BLIF', TOGGLE_BLIF, (text: string) => net(writeNet(blif(text).circuit))],
    ['.net', TOGGLE_NET, (text: string) => net(writeNet(net(text)))],
    ['.place', TOGGLE_PLACE, (text: string) => writePlace(toggle, placementOf(text, toggle))],
  ])('either reads or plainly refuses a mangled %s', (_, clean, read) => {
    const random = new Random(7);
    let refused = 0;
    for (let trial = 0; trial < 1500; trial++) {
      const words = clean.split(/(\s)/);
      for (let edits = 1 + random.int(3); edits > 0; edits--)
        words[random.int(words.length)] = random.pick(random.pick([JUNK, words]));
      try {
        read(words.join(''));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refused++;
      }
    }
    expect(refused).toBeGreaterThan(500);
    expect(refused).toBeLessThan(1500);
  });
});

it("does not count Yosys's unused constants and aliases as dropped gates", () => {
  const text =
    '.inputs a\n.outputs y\n.names $false\n.names $true\n1\n.names $undef\n.names a y\n0 1\n.names y inner.y\n1 1';
  expect(blif(text).notes).toEqual([]);
});

it('refuses a huge cover before it factors it', () => {
  const inputs = Array.from({ length: 100 }, (_, i) => `i${i}`).join(' ');
  const rows = `${'01'.repeat(50)} 1\n`.repeat(30_001);
  expect(() => blif(`.inputs ${inputs}\n.outputs y\n.names ${inputs} y\n${rows}`)).toThrow('3,000,000 literals');
});
