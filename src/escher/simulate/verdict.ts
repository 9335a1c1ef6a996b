import { counted, formatNumber } from '../../common/format.ts';
import type { Counterexample } from './counterexample.ts';

/** What can stand in the way of a proof. */
const OBSTACLES = {
  budget: 'ran out of its budget',
  size: 'has too many gates',
  numbers: 'needs real, complex or vast numbers',
  range: 'has a range or a delay that depends on the inputs',
  rounding: 'holds only to within rounding',
};

export type Obstacle = keyof typeof OBSTACLES;

/** How far a claim is proved at one size. */
export interface Holding {
  label: string;
  /** Absent if it is proved. */
  obstacle?: Obstacle;
  /** Of a clocked circuit: the ticks from a reset for which it holds on every input. */
  ticks?: number;
  /** Set if the zero-one principle carries it to words of any width. */
  anyWidth?: boolean;
}

export interface Pass {
  status: 'passed';
  vectors: number;
  /** Set if every possible input was simulated. */
  exhaustive: boolean;
  /** Absent if the circuit has no words. */
  wordWidth?: number;
  /** One for each size, if proofs were tried. */
  holdings?: Holding[];
}

export type TestResult =
  | Pass
  | { status: 'failed'; message: string; counterexample: Counterexample; wordWidth?: number }
  /** The test could not be run. */
  | { status: 'broken'; message: string };

export function isProved({ exhaustive, holdings }: Pass): boolean {
  return holdings ? holdings.every(({ obstacle }) => !obstacle) : exhaustive;
}

export const onWords = (wordWidth?: number): string => (wordWidth ? `, on words of ${counted(wordWidth, 'bit')}` : '');

/** `proved for every input, on words of 16 bits`, or `not proved; held on 101 vectors`. */
export function describePass(pass: Pass): string {
  const { vectors, wordWidth, holdings = [] } = pass;
  if (!isProved(pass)) return `not proved; held on ${counted(vectors, 'vector')}${onWords(wordWidth)}`;
  const ticks = holdings.flatMap((holding) => holding.ticks ?? []);
  const [least, most] = [Math.min(...ticks), Math.max(...ticks)];
  const span =
    ticks.length > 0 ? ` over ${least < most ? `${formatNumber(least)} to ` : ''}${counted(most, 'tick')}` : '';
  const wider =
    wordWidth && holdings.length > 0 && holdings.every(({ anyWidth }) => anyWidth) ? ' or any other width' : '';
  return `proved for every input${span}${onWords(wordWidth)}${wider}`;
}

/** Where a claim is not proved, a sentence for each thing that stood in the way, and one for the sizes where none did. */
export function describeObstacles({ holdings = [] }: Pass): string[] {
  const open = Object.entries(OBSTACLES).flatMap(([name, text]) => {
    const stuck = holdings.filter(({ obstacle }) => obstacle === name);
    if (stuck.length === 0) return [];
    const ticks = Math.min(...stuck.map((holding) => holding.ticks ?? 0));
    const reached = ticks > 0 ? ` It holds on every input over ${counted(ticks, 'tick')}.` : '';
    return `The proof for ${stuck.map(({ label }) => label).join(', ')} ${text}.${reached}`;
  });
  const done = holdings.filter(({ obstacle }) => !obstacle).map(({ label }) => label);
  return open.length > 0 && done.length > 0 ? [...open, `It holds on every input of ${done.join(', ')}.`] : open;
}
