import { expect, it } from 'vitest';
import { textFile } from '../common/text.ts';
import { roleOf } from './file-roles.ts';

it.each([
  ['circuit', '.input a\npinlist: a\n'],
  ['circuit', '# adder\n.model add\n'],
  ['place', 'Netlist file: a.net\nArray size: 2 x 2 logic blocks\n'],
  ['die', ' {"ambient": 25}'],
  ['floorplan', 'core\t0.002\t0.003\t0\t0.001\n'],
  ['calibration', 'Temperature (°C);Frequency (MHz)\n25;310\n95;290\n'],
  ['calibration', '25,10000\n95,7750\n'],
  ['calibration', '25,10000,9900\n95,7750,7700\n'],
  ['profile', '50,51\n52,53\n'],
  ['profile', '9000,9100\n9200,9300\n'],
  ['profile', 'x,y,count\n3,3,9000\n8,3,9100\n'],
  ['profile', '0\t320\n1\t321\n'],
  ['profile', 'core\t320\ncache\t321\n'],
  ['profile', ''],
])('tells a pasted %s', (kind, text) => {
  expect(roleOf(textFile('pasted text', text))).toBe(kind);
});
