import { expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { NONE } from '../circuit.ts';
import { Buckets } from './buckets.ts';

it('gives items back in order, up to a limit, and keeps none once cleared', () => {
  const queue = new Buckets();
  const drain = (limit: number) => {
    const items: number[] = [];
    for (let item; (item = queue.pop(limit)) !== NONE;) items.push(item);
    return items;
  };
  const sorted = Array.from({ length: 1000 }, (_, item) => item);
  for (const item of new Random(1).shuffle([...sorted])) queue.push(item, item / 2);
  expect(drain(300)).toEqual(sorted.slice(0, 600));
  queue.clear();
  [1e9, 400, 400, 2].forEach((priority, item) => queue.push(item, priority));
  expect(drain(Infinity)).toEqual([3, 2, 1, 0]);
});
