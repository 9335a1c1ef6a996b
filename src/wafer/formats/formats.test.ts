import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { decodeFile, textFile } from '../../common/text.ts';
import { EXAMPLES } from '../examples.ts';
import { smallKernels } from '../fixtures.ts';
import { MAX_KERNELS, MAX_TEXT_LENGTH } from '../limits.ts';
import { waferScene } from '../picture.ts';
import { scoreOf, violationsOf } from '../score.ts';
import { writeKernelTable } from './kernel-table.ts';
import { writeKgraph } from './kgraph.ts';
import { readPaint, writePaint } from './paint.ts';
import { isPaint, readNetwork } from './read.ts';

const GRAPH = `(* test=pair
width=633 height=633
wdeltat=1 wlength=10 wadapter=100
memlimit=24576 *)
conv[2] W=56 H=56 R=3 S=3 C=256 K=64 T=1 U=1
input[ 0] n=[56 56 256]
dblock[ 1] f=256 h=56 w=56 name='first' name='k1'
input[ 0]:_ -> dblock[ 1]:x, shape:[56][56][256]
dblock[ 1]:y\t->\tconv[2]:x
`;
const PAINT = `k01 = dblock( 56 56 256
  4 4 8 8 8 8 16 8 )
k01 : place(0 0 R0)
b = conv( 56 56 256 64 3 3 1 1 4 4 8 32 ) (* rotated *)
b : name('k2)
b : place(96 24 R90)
`;
const TABLE = 'name,kind,H,C,K,R,F,inputs\nk2,conv,56,256,64,3,,k1\nk1,dblock,56,,,,256,\n';

const graph = (text: string) => readNetwork(textFile('a.kgraph', text));
const table = (text: string) => readNetwork(textFile('a.csv', text));
const network = graph(GRAPH);
const paint = (text: string) => readPaint(textFile('a.paint', text), network);

describe('a .kgraph', () => {
  it('gives kernels and the edges between them', () => {
    expect(network.kernels.map(({ name, formals }) => [name, formals])).toEqual([
      ['k2', [56, 56, 256, 64, 3, 3, 1, 1]],
      ['k1', [56, 56, 256]],
    ]);
    expect([network.name, network.edges, network.parameters.wlength]).toEqual(['pair', [[1, 0]], 10]);
  });

  it('reads the same from Windows, and below another comment', () => {
    const windows = `\uFEFF(* Größe *)\n\n${GRAPH.trim()}`.replaceAll('\n', '\r\n');
    expect(readNetwork(decodeFile('A.KGRAPH', Buffer.from(windows, 'utf16le')))).toEqual(network);
  });

  it.each([
    [`${GRAPH}conv[2]:y -> dblock[1]:x`, 'line 10: the edge from "k2" to "k1" closes a cycle of 2 kernels'],
    [`${GRAPH}conv[2]:y -> conv[2]:x`, 'line 10: the edge from "k2" to "k2" closes a cycle of one kernel'],
    [`${GRAPH}conv[2]:y -> conv[7]:x`, 'line 10: unknown kernel "conv[7]"'],
    [`${GRAPH}pool[3] h=2`, 'line 10: unknown kernel "pool"'],
    [`${GRAPH}conv[2]:y -> `, 'line 10: "conv[2]:y ->" is neither'],
    [`${GRAPH}dblock[2] f=4 h=1 w=1`, 'line 10: node 2 is defined twice'],
    [`${GRAPH}dblock[3] f=4 h=1 w=1 name='k01'`, 'line 10: two kernels are named "k01"'],
    [`${GRAPH}cblock[3] f=4 h=7 w=7`, 'line 10: kernel "k3": a cblock halves H and W'],
    [`${GRAPH}(* open`, 'line 10: this comment is never closed'],
    [GRAPH.replace('f=256', 'f=250'), 'line 7: kernel "k1": F must be a multiple of 4'],
    [GRAPH.replace('K=64', 'K=6,4'), 'line 5: kernel "k2": K must be a whole number'],
    [GRAPH.replace('wlength=10', 'wlength=-1'), 'line 3: wlength must be a number from 0'],
    [GRAPH.replace('width=633', 'width=99999999'), 'line 2: width must be a whole number from 1 to 2048'],
    [GRAPH.replace('memlimit=24576', ''), 'line 1: the header does not set memlimit'],
  ])('names the cause and the line of fault %#', (text, message) => {
    expect(() => graph(text)).toThrow(`a.kgraph, ${message}`);
  });

  it('is refused past the limits', () => {
    expect(() => graph(writeKgraph(smallKernels(MAX_KERNELS + 1, 1)))).toThrow(`limit of ${MAX_KERNELS}`);
    expect(() => graph(GRAPH + ' '.repeat(MAX_TEXT_LENGTH))).toThrow(`the limit is ${MAX_TEXT_LENGTH}`);
  });
});

describe('a .paint', () => {
  it('is scored by the published rules', () => {
    expect(scoreOf(network, paint(PAINT))).toEqual({ total: 114096, maxTime: 112896, wirelength: 120, adapters: 0 });
    expect(violationsOf(network, paint(PAINT))).toEqual([]);
  });

  it.each([
    ['96 24', '95 24', '"k1" overlaps "k2"'],
    ['96 24', '490 24', '"k2" leaves the 633 x 633 fabric'],
    ['96 24', '96.5 24', '"k2" is not on whole tiles'],
    ['4 4 8 32', '1 1 8 4', '"k2" needs 58432 of memory; the limit is 24576'],
  ])('breaks a rule with %s as %s', (from, to, message) => {
    expect(violationsOf(network, paint(PAINT.replace(from, to))).map((each) => each.message)).toEqual([message]);
  });

  it.each([
    ["'k2", "'k9", 'line 4: the graph "pair" has no kernel "k9"'],
    ["'k2", "'k1", 'line 4: "k1" appears twice'],
    ['256 64', '256 65', 'line 4: "k2" must start conv( 56 56 256 64'],
    ['8 32', '8 0', 'line 4: "k2" needs 4 execution arguments'],
    ['R90', 'R45', 'line 6: expected'],
    ['k01 : place(0 0 R0)', '', 'line 1: "k1" has no place()'],
    [/b =[^]*/, '', 'kernel "k2" of the graph is missing'],
  ])('is refused with %s as %s', (from, to, message) => {
    expect(() => paint(PAINT.replace(from, to))).toThrow(message);
  });
});

describe('a kernel table', () => {
  it.each([
    TABLE,
    `My network\n\n${TABLE.replaceAll(',', ';').replace('64', '64,0')}`,
    TABLE.replaceAll(',', '\t').replace('name', 'Name'),
    TABLE.replace('inputs', 'inputs,Notes').replace(',k1', ',k1,the last one'),
    TABLE.replace('inputs', 'inputs\n,,px,channels,channels,px,channels,'),
    `${TABLE}Total,,112,256,64,3,256,`,
  ])('gives the same kernels as the graph, in form %#', (text) => {
    expect(table(text)).toMatchObject({ kernels: network.kernels, edges: network.edges });
  });

  it('takes marks of thousands, and a kernel that is named sum', () => {
    const { kernels } = table('name;H;C;K\na;8;2.048;1,024\nsum;4;4;4');
    expect(kernels.map(({ formals }) => formals.slice(0, 4).join())).toEqual(['8,8,2048,1024', '4,4,4,4']);
  });

  it('is a chain if it has no inputs column', () => {
    expect(table('name,H,C,K\na,8,3,4\nb,8,4,4\nc,8,4,2').edges.join(' ')).toBe('0,1 1,2');
  });

  it.each([
    [',k1', ',k7', 'line 2: "k2" has an unknown kernel "k7"'],
    ['256,\n', '256,k2\n', 'line 3: the edge from "k2" to "k1" closes a cycle'],
    [',R,', ',filter,', 'line 1: unknown column "filter"'],
    [',256,64', ',1.000,64', 'line 2: the mark in "1.000" could be one of decimals or of thousands'],
    [',256,64', ',2k,64', 'line 2: kernel "k2": C must be a whole number'],
  ])('is refused with %s as %s', (from, to, message) => {
    expect(() => table(TABLE.replace(from, to))).toThrow(message);
  });
});

describe('every format', () => {
  it.each(EXAMPLES)('keeps $title', ({ build }) => {
    const { kernels, edges } = build();
    expect(graph(writeKgraph(build()))).toMatchObject({ kernels, edges });
    expect(table(writeKernelTable(build()))).toMatchObject({ kernels, edges });
  });

  it('is told by its content when pasted', () => {
    const [a, b, c] = [GRAPH, TABLE, PAINT].map((text) => textFile('pasted text', text));
    expect([a, b, c].map(isPaint)).toEqual([false, false, true]);
    expect(readNetwork(a).kernels).toEqual(readNetwork(b).kernels);
  });

  it.each(['<script>', '__proto__', '=1+1', 'two\nlines', "it's (* a *) b", '#1', 'a,b'])(
    'keeps the name %j as text',
    (name) => {
      const named = { ...network, name, kernels: network.kernels.with(1, { ...network.kernels[1], name }) };
      const placement = paint(PAINT);
      const written = textFile('a.paint', writePaint(named, placement));
      expect(readPaint(written, named)).toEqual(placement);
      expect(readPaint(written, graph(writeKgraph(named)))).toEqual(placement);
      expect(table(writeKernelTable(named))).toMatchObject({ kernels: named.kernels, edges: named.edges });
      expect(writeKernelTable(named)).not.toMatch(/(^|,)=/m);
      expect(sceneToSvg(waferScene(named, placement))).not.toContain('<script');
    },
  );

  it('answers damaged text with a result or a plain message', () => {
    const piece = fc.oneof(
      fc.string({ maxLength: 4 }),
      fc.constantFrom('(*', '*)', '\n', '->', '1e999', '[', "'", '"', '0'),
    );
    const damage = fc.array(fc.tuple(fc.nat(300), fc.nat(12), piece), { minLength: 1, maxLength: 4 });
    const readers = fc.constantFrom([GRAPH, graph], [PAINT, paint], [TABLE, table]);
    const property = fc.property(readers, damage, ([sample, read], cuts) => {
      const text = cuts.reduce(
        (all, [at, length, put]) => all.slice(0, at % sample.length) + put + all.slice((at % sample.length) + length),
        sample,
      );
      try {
        read(text);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 3000 });
  });
});
