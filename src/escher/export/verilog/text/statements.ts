import { enclosed, infix, numberCode, type Code } from './code.ts';

// Headers and ranges. Like all else, they put expressions together with `infix`, which knows where brackets are needed.

function loop(index: Code, first: Code, goesOn: Code, step: number): string {
  const next = infix(index, '+', numberCode(step));
  return `for (${index.text} = ${first.text}; ${goesOn.text}; ${index.text} = ${next.text})`;
}

/** From 0 to `count` - 1. */
export const forLoop = (index: Code, count: Code): string => loop(index, numberCode(0), infix(index, '<', count), 1);

export function forRange(index: Code, first: Code, last: Code, step: number): string {
  return loop(index, first, infix(index, '<=', last), step);
}

export function ifAll(...tests: Code[]): string {
  return `if (${[...new Map(tests.map((test) => [test.text, test])).values()].reduce((a, b) => infix(a, '&&', b)).text})`;
}

export const range = (top: Code): string => `[${enclosed(top).replace(/ - 1$/, '-1')}:0]`;
