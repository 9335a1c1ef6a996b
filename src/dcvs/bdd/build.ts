import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/format.ts';
import { sortedCovers, withoutDanglingLogic, type Cover, type LogicNetlist } from '../../common/logic/netlist.ts';
import { MAX_BUILD_WORK, MAX_DIAGRAM_NODES } from '../limits.ts';
import { siftOnce } from './sift.ts';
import { Algebra, Overflow } from './algebra.ts';
import { Bdd, FALSE, TRUE, type Edge } from './bdd.ts';
import type { Forest } from './forest.ts';

const FIRST_CEILING = 4000;
/** Room for garbage above the limit on live nodes. */
const LAST_CEILING = 1.5 * MAX_DIAGRAM_NODES;
/** Sifting rescues a bad first order, but must not delay the refusal of a hopeless function. */
const SIFT_WORK = 6_000_000;
const SIFT_GROWTH = 0.05;

/** Inputs as a depth-first walk from the outputs meets them, which keeps related ones close. */
function walkOrder({ inputs, outputs, covers }: LogicNetlist): number[] {
  const drivers = new Map(covers.map((cover) => [cover.output, cover]));
  const met = new Set<string>();
  for (const stack = outputs.toReversed(); stack.length > 0;) {
    const net = stack.pop()!;
    if (met.has(net)) continue;
    met.add(net);
    for (const input of drivers.get(net)?.inputs.toReversed() ?? []) stack.push(input);
  }
  const indices = new Map(inputs.map((net, index) => [net, index]));
  return [...new Set([...met, ...inputs])].flatMap((net) => indices.get(net) ?? []);
}

/** Multiplies held edges, collecting garbage and sifting whenever the store outgrows its ceiling. */
class Builder {
  readonly bdd: Bdd;
  private readonly algebra: Algebra;
  private siftWork = SIFT_WORK;

  constructor(order: number[]) {
    this.bdd = new Bdd(order, true);
    this.algebra = new Algebra(this.bdd, FIRST_CEILING, MAX_BUILD_WORK);
  }

  /** The held function of a cover, given the held functions of its inputs. */
  cover({ rows, value }: Cover, pins: Edge[]): Edge {
    const { bdd } = this;
    // From the leaves up, each literal adds one node to a cube.
    const columns = [...pins.keys()].sort((a, b) => bdd.level(pins[b]) - bdd.level(pins[a]));
    // The complements of sums of 1, 2, 4... rows: joining equals keeps the operands small.
    const partial: Edge[] = [];
    rows.forEach((row, index) => {
      let cube = TRUE;
      for (const column of columns) {
        if (row[column] !== '-') cube = this.multiply(cube, bdd.hold(pins[column] ^ Number(row[column] === '0')));
      }
      let none = cube ^ 1;
      for (let carry = index; carry & 1; carry >>= 1) none = this.multiply(none, partial.pop()!);
      partial.push(none);
    });
    return partial.reduceRight((product, none) => this.multiply(product, none), TRUE) ^ value;
  }

  /** Takes over the holds on both factors, and holds the product. */
  private multiply(f: Edge, g: Edge): Edge {
    for (let retry = false; ; retry = true) {
      try {
        const product = this.bdd.hold(this.algebra.and(f, g));
        this.bdd.release(f);
        this.bdd.release(g);
        return product;
      } catch (error) {
        if (!(error instanceof Overflow)) throw error;
        this.makeRoom(retry);
      }
    }
  }

  private makeRoom(retry: boolean): void {
    const { algebra, bdd } = this;
    algebra.collect();
    if (bdd.work > MAX_BUILD_WORK) throw tooLarge(`takes over ${formatNumber(MAX_BUILD_WORK)} steps to build`);
    if (bdd.size > MAX_DIAGRAM_NODES || (retry && algebra.maxSize === LAST_CEILING)) throw tooManyNodes();
    if (!retry && 2 * bdd.size < algebra.maxSize) return;
    const start = bdd.work;
    siftOnce(bdd, start + this.siftWork, SIFT_GROWTH);
    this.siftWork -= bdd.work - start;
    algebra.maxSize = Math.min(LAST_CEILING, Math.max(algebra.maxSize * (retry ? 2 : 1), 4 * bdd.size));
  }
}

function tooLarge(how: string): InputError {
  return new InputError(`the function is too large: its decision diagram ${how}. Try fewer outputs or a smaller part`);
}

function tooManyNodes(): InputError {
  return tooLarge(`passes the limit of ${formatNumber(MAX_DIAGRAM_NODES)} nodes`);
}

/** The outputs of a combinational netlist in one store with complement edges. */
export function buildForest(whole: LogicNetlist): Forest {
  const netlist = withoutDanglingLogic(whole);
  const builder = new Builder(walkOrder(netlist));
  const { bdd } = builder;
  const edges = new Map(bdd.order.map((input, at) => [netlist.inputs[input], bdd.hold(bdd.node(at, FALSE, TRUE))]));
  const readers = new Map<string, number>();
  for (const net of [...netlist.outputs, ...netlist.covers.flatMap((cover) => cover.inputs)]) {
    readers.set(net, (readers.get(net) ?? 0) + 1);
  }
  for (const cover of sortedCovers(netlist)) {
    const pins = cover.inputs.map((net) => edges.get(net)!);
    edges.set(cover.output, builder.cover(cover, pins));
    cover.inputs.forEach((net, pin) => {
      readers.set(net, readers.get(net)! - 1);
      if (readers.get(net) === 0) bdd.release(pins[pin]);
    });
  }
  bdd.collect();
  if (bdd.size > MAX_DIAGRAM_NODES) throw tooManyNodes();
  return { bdd, roots: netlist.outputs.map((net) => edges.get(net)!) };
}
