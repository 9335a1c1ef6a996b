import type { LogicNetlist } from '../common/logic/netlist.ts';
import type { Random } from '../common/random.ts';
import { textFile } from '../common/text.ts';
import { readFunction } from './read/read.ts';
import type { DcvsResult } from './result.ts';
import { solveDcvs, type DcvsOptions } from './solve.ts';

export function read(text: string, warn?: (text: string) => void): LogicNetlist {
  return readFunction(textFile('test', text), warn);
}

export function solve(text: string, options?: DcvsOptions): DcvsResult {
  return solveDcvs(read(text), options);
}

export function randomTable(inputs: number, random: Random, symbols = '01'): string {
  return Array.from({ length: 2 ** inputs }, () => random.pick(symbols)).join('');
}

/** A random formula, which has the symmetries and the unused inputs that a random table lacks. */
export function randomFormula(inputs: number, random: Random, depth = 3): string {
  if (depth === 0) return `x${random.int(inputs)}${random.pick(['', "'"])}`;
  return `(${randomFormula(inputs, random, depth - 1)} ${random.pick('&&||^')} ${randomFormula(inputs, random, depth - 1)})`;
}

/** An array multiplier in BLIF. Its diagram is large under every order. */
export function multiplierBlif(bits: number): string {
  const indices = [...Array(bits).keys()];
  const sums = Array.from({ length: 2 * bits }, () => 'zero');
  const lines = ['.names zero'];
  for (const i of indices) {
    let carry = 'zero';
    for (const j of indices) {
      const pins = `p${i}_${j} ${sums[i + j]} ${carry}`;
      [sums[i + j], carry] = [`s${i}_${j}`, `c${i}_${j}`];
      lines.push(`.names a${i} b${j} p${i}_${j}\n11 1`, `.names ${pins} ${carry}\n11- 1\n1-1 1\n-11 1`);
      lines.push(`.names ${pins} ${sums[i + j]}\n100 1\n010 1\n001 1\n111 1`);
    }
    sums[i + bits] = carry;
  }
  return [`.inputs ${indices.map((i) => `a${i} b${i}`).join(' ')}`, `.outputs ${sums.join(' ')}`, ...lines].join('\n');
}
