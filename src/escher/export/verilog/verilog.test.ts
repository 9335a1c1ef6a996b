import { describe, expect, it } from 'vitest';
import { basicCell, compositeCell, Sketch, tap } from '../../testing/build.ts';
import { verilogOf } from './verilog.ts';

const ADD = basicCell(
  'ADD',
  [2, 2],
  'word',
  [
    ['a', 'north', 1],
    ['y', 'south', 1, 'a + v'],
  ],
  ['v'],
);

/** A row of ADD between the buses x and y, which `draw` may add to. */
function written({ to = 'n - 1', argument = 'k', args = [4], draw = () => {}, ...more } = {}) {
  const sketch = new Sketch(30, 20, [ADD]);
  const [x, y] = ['north', 'south'].map((side, i) => {
    const joint = sketch.connector(2, 2 + 14 * i);
    sketch.wire(sketch.pin(side, 2), joint, { width: 'n' });
    return joint;
  });
  const row = sketch.subcell('row', 'ADD', { at: [8, 8], args: [argument], group: { axis: 'row', to } });
  sketch.wire(tap(x, 'n - 1 - k'), row('a', 'star'));
  sketch.wire(row('y', 'star'), tap(y, 'k'));
  draw(sketch, x, y);
  const ports = [
    ['x', 'north', 'in', 'n'],
    ['y', 'south', 'out', 'n'],
  ];
  const cell = { ...compositeCell('ROW', ['n'], 'word', ports, [['', sketch]]), ...more };
  const { lines, ...rest } = verilogOf({ name: 'row', cells: [cell, ADD] }, { cell: 'ROW', args });
  return { text: lines.map((line) => line.text).join('\n'), ...rest };
}

describe('Verilog', () => {
  it('connects the members of a group straight to the lanes that their taps name', () => {
    const { text } = written();
    expect(text).toContain('.a(x[(n - k - 1)*W +: W])');
    expect(text).toContain('.y(y[k*W +: W])');
    expect(text).not.toMatch(/^ *wire/m);
  });

  it('brackets a bound that binds more loosely than the test of its loop', () => {
    expect(written({ to: 'min(n - 1, 5)' }).text).toContain('k <= (n - 1 < 5 ? n - 1 : 5);');
  });

  it('has definitions as localparams, and uses them', () => {
    const definitions = [
      { name: 'h', value: 'floor(n/2)' },
      { name: 'rest', value: 'n - h' },
    ];
    const { text } = written({ definitions, to: 'rest - 1' });
    expect(text).toContain('localparam integer h = n/2;\n  localparam integer rest = n - h;');
    expect(text).toContain('k <= rest - 1;');
  });

  it('keeps a default as an expression, unless the call gives another value', () => {
    const cell = { params: ['n', 'd'], defaults: ['2n'] };
    expect(written({ ...cell, args: [4, 8] }).text).toContain('parameter integer d = 2*n');
    expect(written({ ...cell, args: [4, 3] }).text).toContain('parameter integer d = 3');
  });

  it('keeps a note as a comment that no tool obeys', () => {
    const { text } = written({ draw: (sketch) => sketch.note(1, 1, 'Two lines.\nverilator coverage_off\rendmodule') });
    expect(text).toContain('// Two lines.\n    // > verilator coverage_off endmodule\n');
  });

  it('refuses a wire that carries values both ways', () => {
    const draw = (sketch, _, y) => sketch.wire(tap(y, '0, n - 1'), tap(y, 'n - 2, 1'));
    expect(written({ to: 'n - 3', draw }).errors).toEqual([expect.stringContaining('both ways')]);
  });

  it.each([
    [{ argument: '3^(k + 20) % 7' }, 'in ROW(4), "3^(k + 20) % 7" passes the 32 bits'],
    [{ params: ['n', 'mask'], args: [4, 0xedb88320] }, '"mask" passes the 32 bits'],
  ])('warns of a size that its integers do not hold: %j', (settings, message) => {
    expect(written(settings).warnings).toEqual([expect.stringContaining(message)]);
    expect(written({ argument: '2^(k + 40) > n' }).warnings).toEqual([]);
  });
});
