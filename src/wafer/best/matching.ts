import type { Budget } from '../budget.ts';
import { isSquare, perKernel, widthTimesC, type Sizing } from '../shape-curves.ts';
import type { Kernel, Network } from '../network.ts';
import { greatestC, leastWidth, sized, upright, type Shape, type Target } from '../shape.ts';
import { bandOf, UNFIT, type Band, type Line } from './bands.ts';
import { MATCH, SHARE, STEPS } from './tuning.ts';

/** The arguments that neighbours must share to need no adapter. `pair` numbers the (h, w). */
interface Protocol {
  h: number;
  w: number;
  c: number;
  pair: number;
}

/** The values of h or w that are the least to split some kernel's image into so many parts. */
function usefulSplits(sizes: number[], limit: number): number[] {
  const distinct = [...new Set(sizes)];
  const splits = Array.from({ length: limit }, (_, i) => i + 1);
  return splits.filter((n) => n === 1 || distinct.some((size) => Math.ceil(size / n) < Math.ceil(size / (n - 1))));
}

/** The (h, w) that are worth sharing between kernels. */
function usefulPairs({ kernels, parameters }: Network): [h: number, w: number][] {
  const limit = Math.max(parameters.width, parameters.height) >> 1;
  const convs = kernels.flatMap((kernel) => kernel.convs);
  const [hs, ws] = (['H', 'W'] as const).map((size) =>
    usefulSplits(
      convs.map((conv) => conv[size]),
      limit,
    ),
  );
  const square = kernels.every(isSquare);
  return hs.flatMap((h) =>
    ws.filter((w) => h * w <= limit && (!square || h <= w)).map((w): [number, number] => [h, w]),
  );
}

/** Of many pairs for many kernels, those that waste the fewest tiles. */
function thriftiestPairs(network: Network): [h: number, w: number][] {
  const { kernels, parameters } = network;
  const pairs = usefulPairs(network);
  const count = Math.ceil(MATCH.pairsTimesKernels / kernels.length);
  if (pairs.length <= count) return pairs;
  const sample = kernels.filter((_, i) => i % Math.ceil(kernels.length / MATCH.sample) === 0);
  // In a run of middling thickness, h * w * (c + 1) tiles do the work of h * w * c.
  const thickness = Math.min(parameters.width, parameters.height) / 2;
  const tiles = (h: number, w: number): number =>
    h * w * (1 + (h * w) / thickness) * sample.reduce((sum, kernel) => sum + widthTimesC(kernel, h, w, 1), 0);
  const ranked = pairs.map((pair) => ({ pair, tiles: tiles(...pair) })).sort((a, b) => a.tiles - b.tiles);
  return ranked.slice(0, count).map(({ pair }) => pair);
}

/** Each useful pair with the c that fills the thickness, and the protocol of each kernel's narrowest shape. */
function protocolsFor(pairs: [number, number][], { curves }: Sizing, thickness: number): Protocol[] {
  const protocols = new Map<number, Protocol>();
  const numbers = new Map<number, number>();
  const add = (h: number, w: number, c: number): void => {
    const key = h * UNFIT + w;
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    const pair = numbers.get(key)!;
    protocols.set(pair * UNFIT + c, { h, w, c, pair });
  };
  for (const [h, w] of pairs) if (2 * h * w <= thickness) add(h, w, greatestC(h, w, thickness));
  for (const curve of [...new Set(curves)].slice(0, MATCH.sample)) {
    const shape = curve.within[thickness];
    if (shape) add(shape.h, shape.w, shape.c[0]);
  }
  return [...protocols.values()];
}

function lengthIn(kernel: Kernel, { h, w, c }: Protocol, target: Target, thickness: number): number {
  const width = leastWidth(kernel, h, w, c, target);
  const height = h * w * (c + 1);
  return Math.min(UNFIT, height <= thickness ? width : UNFIT, width <= thickness ? height : UNFIT);
}

/** One step of the Viterbi recursion: the cheapest way into each protocol, given what each adapter costs here. */
class Transition {
  /** For each of h, w, c and pair: each protocol's group, and the cheapest protocol in each group. */
  private readonly groups: { of: Int32Array; cheapest: Int32Array; adapters: number }[];

  constructor(protocols: Protocol[]) {
    this.groups = (['pair', 'h', 'w', 'c'] as const).map((key) => {
      const numbers = new Map([...new Set(protocols.map((p) => p[key]))].map((value, i) => [value, i]));
      const of = Int32Array.from(protocols.map((protocol) => numbers.get(protocol[key])!));
      return { of, cheapest: new Int32Array(numbers.size), adapters: key === 'pair' ? 1 : 2 };
    });
  }

  apply(costs: Float64Array, adapterCost: number, next: Float64Array, from: Int32Array): void {
    const best = indexOfLeast(costs);
    const afresh = costs[best] + 3 * adapterCost;
    for (let p = 0; p < costs.length; p++) {
      from[p] = costs[p] <= afresh ? p : best;
      next[p] = Math.min(costs[p], afresh);
    }
    for (const { of, cheapest, adapters } of this.groups) {
      cheapest.fill(-1);
      for (let p = 0; p < costs.length; p++) {
        if (cheapest[of[p]] < 0 || costs[p] < costs[cheapest[of[p]]]) cheapest[of[p]] = p;
      }
      for (let p = 0; p < costs.length; p++) {
        const cost = costs[cheapest[of[p]]] + adapters * adapterCost;
        if (cost >= next[p]) continue;
        next[p] = cost;
        from[p] = cheapest[of[p]];
      }
    }
  }
}

function indexOfLeast(values: Float64Array): number {
  let least = 0;
  for (let i = 1; i < values.length; i++) if (values[i] < values[least]) least = i;
  return least;
}

/** The protocol at each position that minimises wires, adapters and `price` for each tile of length. */
function cheapestPath(network: Network, line: Line, lengths: Int32Array[], step: Transition, price: number): number[] {
  const { wlength, wadapter } = network.parameters;
  const { order, cuts } = line;
  const count = lengths[0].length;
  const from = new Int32Array(order.length * count);
  let [costs, next] = [new Float64Array(count), new Float64Array(count)];
  order.forEach((kernel, i) => {
    step.apply(costs, wadapter * cuts[i], next, from.subarray(i * count, (i + 1) * count));
    const perTile = price + (wlength * (cuts[i] + cuts[i + 1])) / 2;
    const misfit = 3 * wadapter * (cuts[i] + cuts[i + 1]) + 1;
    const length = lengths[kernel];
    for (let p = 0; p < count; p++) next[p] += perTile * length[p] + (length[p] === UNFIT ? misfit : 0);
    [costs, next] = [next, costs];
  });
  const path = order.map(() => indexOfLeast(costs));
  for (let i = order.length - 1; i > 0; i--) path[i - 1] = from[i * count + path[i]];
  return path;
}

/** Sizes the kernels of a line with their adapters in mind. */
export class Matcher {
  private readonly pairs: [number, number][];
  /** For each kernel, the first one with the same formals. */
  private readonly models: Kernel[];

  constructor(
    private readonly network: Network,
    private readonly budget: Budget,
  ) {
    this.pairs = thriftiestPairs(network);
    this.models = perKernel(network.kernels, (kernel) => kernel);
  }

  /**
   * Bands at the given thicknesses and at what they leave of the fabric, in one family for each price of a tile: the
   * dearer area is, the more adapters are accepted to save it. `thrift` scales the prices.
   */
  families(line: Line, sizing: Sizing, thicknesses: number[], thrift: number): Band[][] {
    const { width, height, wdeltat } = this.network.parameters;
    // Time falls about as area grows, which says what a tile is worth.
    const worth = (thrift * wdeltat * sizing.target.time) / (width * height);
    const prices = MATCH.prices.map((factor) => factor * worth);
    const menu = new Set([0, ...thicknesses].flatMap((t) => [t, width - t, height - t]));
    const { budget } = this;
    // A large network gets only the first thicknesses of a menu.
    const enough = budget.spent + Math.max(MATCH.leastSteps, budget.portion(SHARE.oneMenu));
    const bands = [...menu]
      .filter((thickness) => thickness > 1 && thickness <= Math.max(width, height))
      .flatMap((thickness) =>
        budget.spent > enough || budget.over ? [] : [this.bands(line, sizing, thickness, prices)],
      )
      .filter((set) => set.length > 0)
      .sort((a, b) => a[0].thickness - b[0].thickness);
    return prices.map((_, i) => bands.map((set) => set[i]));
  }

  private bands(line: Line, sizing: Sizing, thickness: number, prices: number[]): Band[] {
    const { network, models } = this;
    const { target } = sizing;
    const protocols = protocolsFor(this.pairs, sizing, thickness);
    if (protocols.length === 0) return [];
    const lengthsOf = new Map<Kernel, Int32Array>();
    for (const model of new Set(models)) {
      lengthsOf.set(model, new Int32Array(protocols.map((protocol) => lengthIn(model, protocol, target, thickness))));
    }
    const lengths = models.map((model) => lengthsOf.get(model)!);
    const transition = new Transition(protocols);
    const steps = STEPS.match;
    this.budget.spend(
      protocols.length * (steps.protocol + steps.length * lengthsOf.size) +
        (steps.transition * protocols.length + steps.kernel) * models.length * prices.length,
    );
    return prices.map((price) => {
      const shapes = cheapestPath(network, line, lengths, transition, price * thickness).map(
        (p, i): Shape | undefined => {
          const { h, w, c } = protocols[p];
          return upright(sized(models[line.order[i]], h, w, c, target), thickness);
        },
      );
      return bandOf(network, line, thickness, shapes);
    });
  }
}
