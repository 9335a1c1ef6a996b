import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { boundsOfRect } from '../../common/geometry/bounds.ts';
import { PRINT_PALETTE as palette } from '../depict/look.ts';
import { layoutFile } from '../layout/layout-file.ts';
import { readDesign } from '../model/design-file.ts';
import { cellsOf, memberRect } from '../model/geometry.ts';
import { compositeCell, Sketch } from '../testing/build.ts';
import { randomDesign } from '../testing/random-design.ts';
import { unwind } from '../layout/unwinder.ts';
import { shotsOf, stepsOf } from './film.ts';
import { ABSENT, between, glideBetween } from './glide.ts';
import { MAX_PLAYED_LEVELS } from './limits.ts';
import { pairCorners } from './pair-corners.ts';

const example = (name) => readDesign({ name, text: readFileSync(`public/examples/${name}`, 'utf8') });
const examples = readdirSync('public/examples')
  .filter((name) => name.endsWith('.escher.json'))
  .map(example)
  .filter(({ top }) => top);
const randomDesigns = Array.from({ length: 25 }, (_, i) => ({
  ...randomDesign(i + 1, 1 + (i % 2)),
  name: `seed ${i + 1}`,
}));

const requestFor = (design, args = design.top.args) => ({ design, call: { ...design.top, args }, palette });
const shotsFor = (...request) => [...shotsOf(requestFor(...request))];

/** Every unit of wire on some rectilinear paths. */
function unitsOf(paths) {
  const units = new Set();
  for (const path of paths) {
    path.slice(1).forEach((to, i) => {
      const [dx, dy] = [to.x - path[i].x, to.y - path[i].y];
      for (let step = 0.5; step < Math.abs(dx + dy); step++)
        units.add(`${path[i].x + step * Math.sign(dx)} ${path[i].y + step * Math.sign(dy)}`);
    });
  }
  return [...units].sort();
}

function expectLayout(frame, design, compact) {
  const { cells, wires } = layoutFile(unwind(design, design.top, { compact }).layout);
  const basics = frame.boxes.filter(({ kind }) => kind === 'basic');
  expect(basics.map(({ bounds }) => `${bounds}`).sort()).toEqual(cells.map(({ box }) => `${box}`).sort());
  const laid = unitsOf(wires.map(({ from, to }) => [from, to].map(([x, y]) => ({ x, y }))));
  expect(unitsOf(frame.strands.map(({ points }) => points)).join()).toBe(laid.join());
}

const keysOf = ({ strands }) =>
  strands
    .map(({ key }) => key)
    .filter((key) => !key.startsWith('spur'))
    .sort();

describe('the film of any design', () => {
  it.each([...examples, ...randomDesigns])('runs from the drawing to the very layouts: $name', (design) => {
    const shots = shotsFor(design);
    const [first, jogs, compact] = [shots[0], ...shots.slice(-2)];
    expect([first, jogs, compact].map(({ phase }) => phase)).toEqual(['drawing', 'jogs', 'compact']);
    expectLayout(jogs.frame, design, false);
    expectLayout(compact.from, design, false);
    expectLayout(compact.frame, design, true);

    const cells = cellsOf(design);
    const { case: picked, instances } = unwind(design, design.top).layout.top.node;
    const { subcells } = cells.get(design.top.cell).cases.find(({ id }) => id === picked).drawing;
    const drawn = subcells.flatMap((subcell) =>
      ['first', 'star', 'last'].map((member) => boundsOfRect(memberRect(subcell, cells, member))),
    );
    expect(first.frame.boxes).toHaveLength(1 + instances.length);
    for (const { bounds } of first.frame.boxes.slice(1)) expect(drawn).toContainEqual(bounds);

    // What has appeared stays, so that it can glide.
    shots.slice(1).forEach(({ frame, from }, i) => {
      const kept = new Set(keysOf(frame));
      expect(keysOf(from ?? shots[i].frame).filter((key) => !kept.has(key))).toEqual([]);
    });
  });

  it.each(examples)('finds the drawn wire of every lane: $name', (design) => {
    const shots = shotsFor(design);
    const split = shots.findLast(({ level }) => level === 0);
    expect(keysOf(shots[0].frame)).toEqual(keysOf(split.frame));
  });
});

describe('the steps', () => {
  const tally = example('tally.escher.json');

  it('take each level through its groups and buses, and say what they find', () => {
    const shots = shotsFor(tally, [5]);
    expect(shots.map(({ phase, level = '' }) => phase + level).join(' ')).toBe(
      'drawing0 groups0 buses0 grow1 groups1 buses1 grow2 grow3 grow4 jogs compact',
    );
    expect(shots[1].caption).toContain('group of MUX has 5 members');
    expect(shots[2].caption).toContain('up to 4 in TALLY(5)');
    expect(shots[8].caption).toContain('TALLY(1) takes the case n == 1');
    const [roomy, compact] = [false, true].map((compact) => unwind(tally, { ...tally.top, args: [5] }, { compact }));
    const area = ({ layout: { top } }) => (top.width * top.height).toLocaleString('en-US');
    expect(shots.at(-1).caption).toContain(`from ${area(roomy)} to ${area(compact)}`);
  });

  it('spread the omitted members out from the *, and then the lanes from their bus', () => {
    const [drawn, expanded, split] = shotsFor(tally, [8]).map(({ frame }) => frame);
    const places = ({ boxes }) =>
      new Set(boxes.filter(({ label }) => label === 'MUX').map(({ bounds }) => `${bounds}`));
    expect([drawn, expanded].map((frame) => places(frame).size)).toEqual([3 + 1, 8 + 1]);
    const lines = ({ strands }) => new Set(strands.map(({ points }) => JSON.stringify(points))).size;
    expect(lines(split)).toBe(split.strands.length);
    expect(lines(expanded)).toBe(lines(split) - (7 - 1));
  });

  it('play a drawing with faults as far as it goes', () => {
    const cells = tally.cells.map((cell) =>
      cell.id === tally.top.cell ? { ...cell, cases: cell.cases.slice(1) } : cell,
    );
    expect(unwind({ ...tally, cells }, tally.top).ok).toBe(false);
    expect([...stepsOf(requestFor({ ...tally, cells }))].at(-1).phase).toBe('compact');
  });

  it('are one still for a basic cell', () => {
    const steps = [...stepsOf({ design: tally, call: { cell: 'MUX', args: [] }, palette })];
    expect(steps.map(({ caption }) => caption)).toEqual([expect.stringContaining('MUX is a basic cell')]);
  });

  it('are refused past the limits, and are few however deep the recursion', () => {
    expect(() => shotsFor(example('sort.escher.json'), [256])).toThrow(/SORT\(256\) has .* up to 30,000/);
    const step = new Sketch(8, 8);
    step.subcell('inner', 'NEST', { at: [2, 2, 4, 4], args: ['n - 1'] });
    const cases = [
      ['n == 0', new Sketch(8, 8)],
      ['', step],
    ];
    const nest = { name: 'Nest', top: { cell: 'NEST' }, cells: [compositeCell('NEST', ['n'], 'bit', [], cases)] };
    expect(shotsFor(nest, [MAX_PLAYED_LEVELS]).length).toBeLessThan(25);
    expect(() => shotsFor(nest, [MAX_PLAYED_LEVELS + 1])).toThrow(InputError);
  });
});

describe('a glide', () => {
  it('starts at one frame and ends at the next, with every wire rectilinear on the way', () => {
    const { from, frame } = shotsFor(example('prefix.escher.json')).at(-1);
    const { corners, strands } = glideBetween(from, frame);
    function pathsAt(share) {
      const paths = [];
      for (let s = 0, i = 0; s < strands.length; s += 3) {
        expect([...strands.subarray(s + 1, s + 3)]).not.toContain(ABSENT);
        const at = (axis) => between(corners[4 * i + axis], corners[4 * i + 2 + axis], share);
        paths.push([]);
        for (const end = i + strands[s]; i < end; i++) paths.at(-1).push({ x: at(0), y: at(1) });
      }
      return paths;
    }
    expect(unitsOf(pathsAt(0))).toEqual(unitsOf(from.strands.map(({ points }) => points)));
    expect(unitsOf(pathsAt(1))).toEqual(unitsOf(frame.strands.map(({ points }) => points)));
    const slanted = (path) => path.slice(1).some(({ x, y }, i) => x !== path[i].x && y !== path[i].y);
    expect(pathsAt(0.4).filter(slanted)).toEqual([]);
  });

  it('pairs a level wire with an upright one through a corner', () => {
    const [a, b, c] = [
      { x: 0, y: 0 },
      { x: 4, y: 0 },
      { x: 0, y: 4 },
    ];
    expect(pairCorners([a, b], [a, c])).toHaveLength(3);
  });

  it('grows what is new out of the box that held it', () => {
    const shots = shotsFor(example('htree.escher.json'), [3]);
    const { boxes } = glideBetween(shots[0].frame, shots[1].frame);
    const closed = boxes.filter(({ kinds }) => `${kinds}` === 'closed,opened').map(({ bounds }) => bounds[0]);
    const born = boxes.filter(({ kinds }) => !kinds[0]).map(({ bounds }) => bounds[0]);
    const holds = (outer, inner) => inner.every((edge, i) => (i < 2 ? edge >= outer[i] : edge <= outer[i]));
    expect(born).toHaveLength(6);
    expect(born.filter((box) => !closed.some((outer) => holds(outer, box)))).toEqual([]);
  });
});
