import { expect, test } from 'vitest';
import { decompose } from '../decompose.ts';
import { readFloorplan } from './read.ts';

function read(files: Record<string, string>) {
  const warnings: string[] = [];
  const floorplan = readFloorplan(
    Object.entries(files).map(([name, text]) => ({ name, text })),
    (warning) => warnings.push(warning),
  );
  const names = floorplan.modules.map(({ name }) => name).join();
  return { ...floorplan, names, said: warnings.join('\n'), channels: decompose(floorplan).boxes.length / 4 };
}

test('units that abut on half micrometres leave no channel', () => {
  const row = Array.from({ length: 200 }, (_, i) => `u${i} 7.5e-6 1e-4 ${(i * 7.5e-6).toFixed(7)} 0`);
  expect(read({ 'a.flp': row.join('\n') })).toMatchObject({ channels: 0, said: '' });
});

test('units of no area are left out aloud', () => {
  const { names, channels, said } = read({
    'a.flp': 'l .001 .001 0 0\nr .001 .001 .002 0\ngap 0 .001 .001 0\nfilm 1e-8 .001 .0015 0\nl gap 1',
  });
  expect([names, channels]).toEqual(['l,r', 1]);
  expect(said).toMatch(/no area: "gap"\n.*thinner than 1 µm: "film"/);
});

test('names with four numbers are a .flp only at the size of a chip', () => {
  expect(read({ pasted: 'a .002 .001 0 0' }).said).toMatch('taken for a HotSpot .flp');
  expect(() => read({ 'a.txt': 'a 3e-6 1 4 1\nb 1e-6 1 2 0' })).toThrow(/metres.*name it .flp/);
  expect(read({ 'a.flp': 'a 20 30 0 0' }).said).toMatch('20 x 30 m');
  expect(() => read({ 'a.v': 'module a(x);\nendmodule' })).toThrow(/this is Verilog; this tool reads.*Bookshelf/);
});

test('.nodes gives the sizes, and its terminals are pads or fixed modules', () => {
  const files = {
    'a.nodes':
      'UCLA nodes 1.0\n\nNumNodes : 4\nNumTerminals : 3\n\tcell 6 2\n\tram 4 4 terminal\n\tpad 1 1 terminal\n\tpin 3 3 terminal_NI',
    'a.pl': 'cell 0 0 : E\nram 5 0 : N /FIXED\npad -3 1 : N /FIXED\npin 6 1 : N /FIXED_NI',
    'a.nets': 'NetDegree : 2 n\ncell O : 3 0\npad I',
    'a.wts': 'UCLA wts 1.0',
  };
  const { names, boundary, nets, said } = read(files);
  expect([names, boundary, nets[0].pins[1]]).toEqual(['cell,ram', [0, 0, 9, 6], { at: [-3, 1] }]);
  expect(said).toMatch('fixed modules: "ram"');
  expect(() => read({ ...files, 'a.nodes': 'NumNodes : 4\ncell 6 2' })).toThrow('NumNodes is 4, but the file has 1');
  expect(() => read({ 'a.aux': 'RowBasedPlacement : a.nodes a.pl a.scl' })).toThrow('with it: "a.nodes", "a.pl"');
});
