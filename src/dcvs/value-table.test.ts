import { expect, it } from 'vitest';
import { read } from './testing.ts';
import { tableText, valueTableOf, withNextValue } from './value-table.ts';

it.each(['p = a ^ b; q = a b', '.i 2\n.o 2\n.ilb x<0> and\n.ob 1 y\n10 10\n01 10\n11 01'])(
  'reads back a clicked table of %j',
  (text) => {
    let table = valueTableOf(read(text))!;
    for (const expected of ['1001', '-001', '0001']) {
      const clicked = withNextValue(table, 1, 0);
      table = valueTableOf(read(tableText(clicked)))!;
      expect(table).toEqual({ ...clicked, values: ['0110', expected] });
    }
  },
);
