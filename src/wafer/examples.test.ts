import { expect, it } from 'vitest';
import { workOf } from './shape-curves.ts';
import { EXAMPLES } from './examples.ts';
import { checkNetwork } from './network.ts';

const build = (id: string) => checkNetwork(EXAMPLES.find((example) => example.id === id)!.build());

// The weights and multiply-adds, in millions and billions, that are commonly quoted for these networks.
it.each([
  ['resnet50', 25.5, 4.1],
  ['resnet50-convs', 25.5, 4.1],
  ['resnet101', 44.4, 7.8],
  ['resnet152', 60.0, 11.5],
  ['vgg16', 138.3, 15.5],
  ['vgg19', 143.7, 19.6],
])('%s has its published size', (id, weights, work) => {
  const { kernels } = build(id);
  const convs = kernels.flatMap((kernel) => kernel.convs);
  expect(convs.reduce((sum, { C, K, R, S }) => sum + C * K * R * S, 0) / 1e6).toBeCloseTo(weights, 1);
  expect(kernels.reduce((sum, kernel) => sum + workOf(kernel), 0) / 1e9).toBeCloseTo(work, 1);
});

it('U-Net has 23 convs and four skips, and ends at 388 pixels', () => {
  const { kernels, edges } = build('unet');
  expect([kernels.length, edges.length, kernels.at(-1)!.convs[0].H]).toEqual([23, 26, 388]);
});
