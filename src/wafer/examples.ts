import { createKernel, DEFAULT_PARAMETERS, type Edge, type Kernel, type KernelKind, type Network } from './network.ts';

/** Adds kernels one by one, each fed by the one before unless told otherwise. */
class Builder {
  private readonly kernels: Kernel[] = [];
  private readonly edges: Edge[] = [];

  get last(): number {
    return this.kernels.length - 1;
  }

  add(name: string, kind: KernelKind, formals: number[], inputs = this.last < 0 ? [] : [this.last]): number {
    this.kernels.push(createKernel(name, kind, formals));
    for (const input of inputs) this.edges.push([input, this.last]);
    return this.last;
  }

  /** A square image of `size`, before the stride. A fully connected layer is a conv on one pixel. */
  conv(name: string, size: number, [C, K]: number[], filter: number, stride = 1, inputs?: number[]): number {
    return this.add(name, 'conv', [size, size, C, K, filter, filter, stride, stride], inputs);
  }

  network(name: string): Network {
    return { name, parameters: DEFAULT_PARAMETERS, kernels: this.kernels, edges: this.edges };
  }
}

/** A bottleneck block conv by conv. The shortcut joins at the last conv, through a projection if channels change. */
function bottleneck(net: Builder, name: string, size: number, [C, F]: number[], stride: number): void {
  const input = net.last;
  net.conv(`${name}a`, size, [C, F / 4], 1);
  const filtered = net.conv(`${name}b`, size, [F / 4, F / 4], 3, stride);
  const shortcut = C === F ? input : net.conv(`${name}p`, size, [C, F], 1, stride, [input]);
  net.conv(`${name}c`, size / stride, [F / 4, F], 1, 1, [filtered, shortcut]);
}

/** Table 1 of "Deep Residual Learning for Image Recognition" (He, Zhang, Ren and Sun), with the stride on the 3 x 3. */
function resNet(name: string, depths: number[], asBlocks: boolean): Network {
  const net = new Builder();
  net.conv('conv1', 224, [3, 64], 7, 2);
  depths.forEach((depth, stage) => {
    const [size, F] = [56 >> stage, 256 << stage];
    for (let i = 0; i < depth; i++) {
      const block = `conv${stage + 2}_${i + 1}`;
      // The very first block keeps its image size and has 64 channels in, so it is no cblock.
      if (i === 0 && stage === 0) bottleneck(net, block, size, [64, F], 1);
      else if (asBlocks)
        net.add(block, i === 0 ? 'cblock' : 'dblock', i === 0 ? [2 * size, 2 * size, F] : [size, size, F]);
      else if (i === 0) bottleneck(net, block, 2 * size, [F / 2, F], 2);
      else bottleneck(net, block, size, [F, F], 1);
    }
  });
  net.conv('fc', 1, [2048, 1000], 1);
  return net.network(name);
}

/** Table 1 of "Very Deep Convolutional Networks for Large-Scale Image Recognition" (Simonyan and Zisserman). */
function vgg(name: string, depths: number[]): Network {
  const net = new Builder();
  let channels = 3;
  depths.forEach((depth, stage) => {
    const out = Math.min(512, 64 << stage);
    for (let i = 0; i < depth; i++, channels = out)
      net.conv(`conv${stage + 1}_${i + 1}`, 224 >> stage, [channels, out], 3);
  });
  net.conv('fc6', 1, [7 * 7 * channels, 4096], 1);
  net.conv('fc7', 1, [4096, 4096], 1);
  net.conv('fc8', 1, [4096, 1000], 1);
  return net.network(name);
}

/**
 * Figure 1 of "U-Net: Convolutional Networks for Biomedical Image Segmentation" (Ronneberger, Fischer and Brox).
 * Its convs are unpadded, so each has the size of its output.
 */
function uNet(name: string): Network {
  const net = new Builder();
  const skips: number[] = [];
  let [size, channels] = [572, 1];
  const twoConvs = (level: string, out: number, inputs?: number[]): number => {
    net.conv(`${level}a`, (size -= 2), [channels, out], 3, 1, inputs);
    channels = out;
    return net.conv(`${level}b`, (size -= 2), [out, out], 3);
  };
  for (let level = 0; level < 4; level++, size /= 2) skips.push(twoConvs(`down${level + 1}`, 64 << level));
  twoConvs('bottom', 1024);
  for (let level = 3; level >= 0; level--) {
    const up = net.conv(`up${level + 1}`, size, [channels, channels / 2], 2);
    size *= 2;
    twoConvs(`up${level + 1}`, channels / 2, [up, skips[level]]);
  }
  net.conv('classes', size, [channels, 2], 1);
  return net.network(name);
}

export interface Example {
  id: string;
  title: string;
  build(): Network;
}

function example(id: string, title: string, build: (name: string) => Network): Example {
  return { id, title, build: () => build(title) };
}

export const EXAMPLES: Example[] = [
  example('resnet50', 'ResNet-50', (name) => resNet(name, [3, 4, 6, 3], true)),
  example('resnet50-convs', 'ResNet-50, conv by conv', (name) => resNet(name, [3, 4, 6, 3], false)),
  example('resnet101', 'ResNet-101', (name) => resNet(name, [3, 4, 23, 3], true)),
  example('resnet152', 'ResNet-152', (name) => resNet(name, [3, 8, 36, 3], true)),
  example('vgg16', 'VGG-16', (name) => vgg(name, [2, 2, 3, 3, 3])),
  example('vgg19', 'VGG-19', (name) => vgg(name, [2, 2, 4, 4, 4])),
  example('unet', 'U-Net', uNet),
];
