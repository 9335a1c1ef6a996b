import { expect, test } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { boundsOf } from '../../common/geometry/bounds.ts';
import { Random } from '../../common/random.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { smallProcessor } from '../examples.ts';
import { pinPoint } from '../floorplan.ts';
import { openFloorplan, readFloorplan } from './read.ts';
import { analysisScene } from '../picture/scene.ts';
import { analyseFloorplan } from '../analysis.ts';
import { writeGraphDot, writeFloorplanJson } from './write.ts';

const BLOCKS = `UCSC blocks 1.0
NumHardRectilinearBlocks : 3
NumTerminals : 1
a hardrectilinear 4 (0, 0) (0, 2) (6, 2) (6, 0)
b@1\thardrectilinear 4 (0,0) (0,2) (6,2) (6,0)
__proto__ hardrectilinear 6 (0, 0) (0, 4) (1, 4) (1, 1) (3, 1) (3, 0)
soft softrectangular 12 0.3 3
pad terminal`;
const PL = `UMICH blocks 1.0
# placed by hand
a -4 0 : E
b@1 0 0 DIMS = (6, 2) : W
__proto__ 0 4 : FN
soft 4 4 DIMS = (3, 4)
pad 20 -1`;
const NETS = `UCLA nets 1.0
NumNets : 1
NetDegree : 3 clock
pad B
# a comment
a B : %50.0 %0.0
soft B`;
const FLP = 'core 0.0003 0.0001 0 0\ncache 0.0001 0.0001 0.0003 0\nio 0.0001 0.0001 0.0004 0.0001\n';

const filesOf = (texts: Record<string, string>) => Object.entries(texts).map(([name, text]) => ({ name, text }));
const bookshelf = (changes = {}) => filesOf({ 'c.blocks': BLOCKS, 'c.PL': PL, 'c.nets': NETS, ...changes });
const json = (fields: object) =>
  filesOf({ 'a.json': JSON.stringify({ boundary: [0, 0, 9, 9], modules: [], ...fields }) });

test('Bookshelf: orientation turns a block and its pins, and DIMS wins', () => {
  const floorplan = readFloorplan(bookshelf());
  expect(floorplan.modules.map(({ points }) => boundsOf(points).join())).toEqual([
    '-4,0,-2,6',
    '0,0,6,2',
    '0,4,3,8',
    '4,4,7,8',
  ]);
  expect(floorplan.modules[2].points).toEqual([3, 4, 3, 8, 2, 8, 2, 5, 0, 5, 0, 4]);
  expect(floorplan.boundary).toEqual([-4, 0, 7, 8]);
  expect(floorplan.nets[0].name).toBe('clock');
  expect(floorplan.nets[0].pins.map((pin) => pinPoint(floorplan, pin).join())).toEqual(['20,-1', '-3,0', '5.5,6']);
});

test('files with no extension are told by what they hold', () => {
  expect(readFloorplan(filesOf({ one: NETS, two: PL, three: BLOCKS }))).toEqual(readFloorplan(bookshelf()));
  expect(readFloorplan(filesOf({ pasted: FLP })).unit).toBe('µm');
});

test('HotSpot edges are rounded, so sums of decimals meet', () => {
  const { modules } = readFloorplan(filesOf({ 'chip.flp': FLP }));
  expect(modules.map(({ points }) => boundsOf(points).join())).toEqual([
    '0,0,300,100',
    '300,0,400,100',
    '400,100,500,200',
  ]);
});

test('a layout survives being written and read', () => {
  expect(readFloorplan(filesOf({ 'a.json': writeFloorplanJson(smallProcessor()) }))).toEqual(smallProcessor());
  expect(openFloorplan(json({ k: 'inf' })).k).toBe(Infinity);
});

test('a slanted edge and an unplaced floorplan point at the modules', () => {
  const modules = JSON.parse('[[[0,0],[1,0],[1,1],[0,1]], [[2,2],[4,2],[5,4],[2,4]]]');
  expect(openFloorplan(json({ modules })).fault).toEqual({
    reason: 'module "#1" has a slanted edge, from (4, 2) to (5, 4)',
    modules: [1],
  });
  const piled = filesOf({ 'c.blocks': BLOCKS, 'c.pl': 'a 0 0\nb@1 0 0\n__proto__ -1 1\nsoft 0 0 DIMS = (3, 4)' });
  expect(openFloorplan(piled).fault?.modules).toEqual([0, 1, 2, 3]);
  expect(() => readFloorplan(piled)).toThrow('c.pl: the floorplan is unplaced: modules "a", "b@1"');
});

test.each([
  [filesOf({ 'c.blocks': BLOCKS }), 'give the .pl file too'],
  [filesOf({ 'c.pl': 'a 0 0' }), 'give its .blocks file too'],
  [bookshelf({ 'c.PL': 'a 0 0' }), 'unplaced: no position for "b@1", "__proto__", "soft"'],
  [bookshelf({ 'c.PL': `${PL}\nz 0 0` }), 'c.PL, line 8: "z" is not in the .blocks file'],
  [bookshelf({ 'c.PL': PL.replace('-4 0', '-4,5 0') }), 'line 3: the x of "a" is "-4,5", not a number'],
  [bookshelf({ 'c.PL': `${PL}\na 0 0` }), '"a" is already on line 3'],
  [bookshelf({ 'c.blocks': BLOCKS.replace(': 3', ': 999999999999') }), 'but the file has 3'],
  [bookshelf({ 'c.nets': NETS.replace('\nsoft B', '') }), 'c.nets, line 3: NetDegree is 3, but the file has 2'],
  [bookshelf({ 'c.nets': '' }), 'c.nets: the file lists no nets'],
  [filesOf({ 'a.json': '['.repeat(1e6) }), '33 levels of nesting or more; the limit is 32'],
  [filesOf({ 'a.json': `{"modules":[${'[],'.repeat(3e5)}` }), '250,001 modules or more'],
  [filesOf({ 'c.pl': 'a 0 0\n'.repeat(3e5) }), 'c.pl: the file has over 250,000 lines'],
  [[...json({}), ...bookshelf()], 'one floorplan at a time'],
  [filesOf({ 'a.json': '{\n"boundary": [0,0,1,1]\n"modules": []}' }), 'a.json, line 3: this is not valid JSON'],
  [json({ boundary: [0, 0, 0, 1] }), 'x0 < x1'],
  [json({ boundary: [0, 0, 1e300, 1] }), 'a coordinate beyond'],
  [json({ k: -1 }), '"k" must be'],
  [json({ modules: JSON.parse('[[[0,0],[10,0],[10,1],[0,1]]]') }), 'outside the boundary, at (10, 0)'],
  [json({ nets: [{ pins: [{ module: 0 }] }] }), 'the index of a module'],
  [filesOf({ 'notes.txt': 'hello' }), 'not a floorplan'],
])('refusal %#', (files, message) => {
  expect(() => readFloorplan(files)).toThrow(message);
});

test('hostile names stay text', () => {
  const floorplan = readFloorplan(filesOf({ 'c.pl': '<script> 0 0 DIMS = (5, 5)\n"&\\ 6 6 DIMS = (5, 5)' }));
  const analysis = analyseFloorplan({ floorplan, shrink: 0, k: 1, first: 'horizontal', methods: ['cohoon'] }, () => {});
  const [result] = analysis.decompositions;
  const svg = sceneToSvg(analysisScene(analysis, result, { shading: 'aspect', graph: true }));
  expect(svg).toContain('&lt;script&gt;');
  expect(svg + [...writeGraphDot(result.graph, floorplan)].join('')).not.toContain('<script');
});

test('damaged files give a result or an InputError', () => {
  const random = new Random(1);
  const junk = [
    '',
    ' ',
    '\n',
    '-',
    '0',
    '7',
    '.5',
    '1e99',
    '1e-320',
    '(',
    ',',
    ':',
    '#',
    '%',
    '[',
    ']',
    '"',
    'null',
    'DIMS',
  ];
  const samples = [bookshelf(), filesOf({ 'a.flp': FLP }), filesOf({ 'a.json': writeFloorplanJson(smallProcessor()) })];
  let read = 0;
  for (let i = 0; i < 3000; i++) {
    const files = structuredClone(random.pick(samples));
    const file = random.pick(files);
    const at = random.int(file.text.length);
    file.text = file.text.slice(0, at) + random.pick(junk) + file.text.slice(at + random.int(3));
    try {
      const floorplan = readFloorplan(files);
      analyseFloorplan(
        { floorplan, shrink: i % 2, k: 1, first: 'horizontal', methods: ['best'], allNets: true },
        () => {},
      );
      read++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  expect(read).toBeGreaterThan(100);
});
