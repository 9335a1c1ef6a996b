import { Random } from '../src/common/random.ts';
import { createKernel, DEFAULT_PARAMETERS, type Edge, type Network } from '../src/wafer/network.ts';

/** A chain of small convs with random formals, and a skip edge into about every fourth. */
export function smallKernels(count: number, seed: number): Network {
  const random = new Random(seed);
  const kernels = Array.from({ length: count }, (_, i) => {
    const [size, filter] = [4 + random.int(25), random.pick([1, 3])];
    return createKernel(`k${i}`, 'conv', [size, size, 4 + random.int(29), 4 + random.int(29), filter, filter, 1, 1]);
  });
  const edges = kernels.flatMap((_, i): Edge[] => {
    const skip: Edge[] = i > 4 && random.next() < 0.25 ? [[i - 2 - random.int(3), i]] : [];
    return i > 0 ? [[i - 1, i], ...skip] : [];
  });
  return { name: `${count} small kernels`, parameters: DEFAULT_PARAMETERS, kernels, edges };
}
