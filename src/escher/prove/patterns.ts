import { Random } from '../../common/random.ts';
import type { Cone, Finding } from './cone.ts';

// Simulation of the gates on 32 patterns at once, one in each bit of a machine word.

const KINDS = ['11', '10,01', '11-,0-1', '11-,1-1,-11'];
/** Patterns 0 to 31 of the five lowest inputs. */
const COUNTING = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/** `fill` gives the 32 values of an input in one pass. */
function search(cone: Cone, passes: number, fill: (input: number, pass: number) => number): Set<number> | undefined {
  const { inputs, gates, goals } = cone;
  const program = Int32Array.from(
    gates.flatMap(({ node, rows, inputs: [a, b, c = 0] }) => [KINDS.indexOf(rows.join()), 2 * node, a, b, c]),
  );
  // By literal, so that an inverted input costs nothing.
  const values = new Int32Array(2 * cone.nodeCount).fill(-1, 1, 2);
  for (let pass = 0; pass < passes; pass++) {
    for (let i = 0; i < inputs.length; i++) values[2 * inputs[i] + 1] = ~(values[2 * inputs[i]] = fill(i, pass));
    for (let at = 0; at < program.length; at += 5) {
      const kind = program[at];
      const a = values[program[at + 2]];
      const b = values[program[at + 3]];
      const c = values[program[at + 4]];
      const value = kind === 0 ? a & b : kind === 1 ? a ^ b : kind === 2 ? (a & b) | (~a & c) : (a & b) | (c & (a | b));
      values[program[at + 1]] = value;
      values[program[at + 1] + 1] = ~value;
    }
    for (const goal of goals) {
      const lowest = values[goal] & -values[goal];
      if (lowest) return new Set(inputs.filter((node) => values[2 * node] & lowest));
    }
  }
  return undefined;
}

/** Random patterns, from nearly all zeros to nearly all ones, since long carries and wide gates need those. */
export function tryRandom(cone: Cone, passes: number): Finding {
  const random = new Random(1);
  const ones = search(cone, passes, (_, pass) => {
    let bits = random.int(2 ** 32);
    for (let i = (pass >> 1) % 4; i > 0; i--) bits &= random.int(2 ** 32);
    return pass & 1 ? ~bits : bits;
  });
  return ones ? { ones } : { cleared: 0 };
}

const passesFor = ({ inputs }: Cone): number => 2 ** Math.max(0, inputs.length - COUNTING.length);

/** Gate evaluations that `tryAll` takes. */
export const costOfAll = (cone: Cone): number => passesFor(cone) * (cone.gates.length + cone.inputs.length);

export function tryAll(cone: Cone): Finding {
  const ones = search(cone, passesFor(cone), (i, pass) => COUNTING[i] ?? -((pass >>> (i - COUNTING.length)) & 1));
  return ones ? { ones } : { cleared: cone.goals.length };
}
