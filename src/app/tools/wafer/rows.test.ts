import { expect, it } from 'vitest';
import type { KernelRow } from '../../../wafer/formats/kernel-table.ts';
import { removeRow, renameRow, repeatRow } from './rows.ts';

const rows: KernelRow[] = [
  { name: 'a', kind: 'conv', formals: {}, inputs: '' },
  { name: 'b', kind: 'conv', formals: {}, inputs: 'a' },
  { name: 'c', kind: 'conv', formals: {}, inputs: 'a b' },
];
const wiring = (of: KernelRow[]) => of.map(({ name, inputs }) => `${name}(${inputs})`).join(' ');

it('keeps the edges of a renamed kernel, and does not hand them to a namesake', () => {
  expect(wiring(renameRow(rows, 0, 'x y'))).toBe('x y() b(x%20y) c(x%20y b)');
  expect(wiring(renameRow(renameRow(rows, 0, 'b'), 0, 'a'))).toBe(wiring(rows));
});

it('closes the gap that a removed kernel leaves', () => {
  expect(wiring(removeRow(rows, 1))).toBe('a() c(a)');
});

it('puts a repeated kernel into the data path', () => {
  expect(wiring(repeatRow(repeatRow(rows, 1), 1))).toBe('a() b(a) b_3(b) b_2(b_3) c(a b_2)');
});
