import type { Design } from '../model/design.ts';
import { marksOf, type Mark, type Rules } from './mark.ts';

function mark({ answer, rules }: { answer: Design; rules: Rules }): Mark[] {
  return marksOf(answer, rules);
}

export const tasks = { mark };
