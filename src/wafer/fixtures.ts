import { Random } from '../common/random.ts';
import { Budget } from './budget.ts';
import { createKernel, DEFAULT_PARAMETERS, type Edge, type Network, type Parameters } from './network.ts';
import { Search } from './search.ts';

/** For tests and benchmarks: a chain of small convs with random formals, and a skip edge into about every fourth. */
export function smallKernels(count: number, seed: number, parameters: Partial<Parameters> = {}): Network {
  const random = new Random(seed);
  const kernels = Array.from({ length: count }, (_, i) => {
    const [size, filter] = [4 + random.int(25), random.pick([1, 3])];
    return createKernel(`k${i}`, 'conv', [size, size, 4 + random.int(29), 4 + random.int(29), filter, filter, 1, 1]);
  });
  const edges = kernels.flatMap((_, i): Edge[] => {
    const skip: Edge[] = i > 4 && random.next() < 0.25 ? [[i - 2 - random.int(3), i]] : [];
    return i > 0 ? [[i - 1, i], ...skip] : [];
  });
  return { name: `${count} small kernels`, parameters: { ...DEFAULT_PARAMETERS, ...parameters }, kernels, edges };
}

/** A search that only its steps end, never the clock, so that a busy machine changes nothing. */
export function unhurriedSearch(network: Network, seconds: number, seed = 1): Search {
  return new Search(network, new Budget(seconds, Infinity), new Random(seed));
}
