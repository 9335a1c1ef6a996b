import { InputError, quote, type Place } from '../common/errors.ts';
import { MAX_ARGUMENT, MAX_EDGES, MAX_KERNELS, MAX_MEMORY, MAX_NAME_LENGTH, MAX_SIDE, MAX_WEIGHT } from './limits.ts';
import { topologicalOrder } from './order.ts';

/** Each kind's formal arguments, in the order in which a .paint lists them. */
export const FORMALS = {
  conv: ['H', 'W', 'C', 'K', 'R', 'S', 'T', 'U'],
  dblock: ['H', 'W', 'F'],
  cblock: ['H', 'W', 'F'],
} as const;

export type KernelKind = keyof typeof FORMALS;

export function isKernelKind(word: string): word is KernelKind {
  return Object.hasOwn(FORMALS, word);
}

/** A convolution: an H x W image, C channels in and K out, an R x S filter, stride T. */
export interface Conv {
  H: number;
  W: number;
  C: number;
  K: number;
  R: number;
  S: number;
  T: number;
}

export interface Kernel {
  name: string;
  kind: KernelKind;
  formals: number[];
  convs: Conv[];
}

/** From one kernel to another, by index. */
export type Edge = [from: number, to: number];

/** The fabric and the weights of the score, under their names in a .kgraph. */
export interface Parameters {
  width: number;
  height: number;
  wdeltat: number;
  wlength: number;
  wadapter: number;
  memlimit: number;
}

export interface Network {
  name: string;
  parameters: Parameters;
  kernels: Kernel[];
  edges: Edge[];
  /** The stricter reading of the rules: no execution argument may exceed its formal. */
  capped?: boolean;
}

export const PARAMETER_RANGES: Record<keyof Parameters, { min: number; max: number; whole: boolean }> = {
  width: { min: 1, max: MAX_SIDE, whole: true },
  height: { min: 1, max: MAX_SIDE, whole: true },
  wdeltat: { min: 0, max: MAX_WEIGHT, whole: false },
  wlength: { min: 0, max: MAX_WEIGHT, whole: false },
  wadapter: { min: 0, max: MAX_WEIGHT, whole: false },
  memlimit: { min: 1, max: MAX_MEMORY, whole: true },
};

export const PARAMETER_NAMES = Object.keys(PARAMETER_RANGES) as (keyof Parameters)[];

/** The contest's fabric, with weights under which all three parts of the score count. */
export const DEFAULT_PARAMETERS: Parameters = {
  width: 633,
  height: 633,
  wdeltat: 1,
  wlength: 10,
  wadapter: 100,
  memlimit: 24576,
};

export function checkParameter(name: keyof Parameters, value: number, place?: Place): number {
  const { min, max, whole } = PARAMETER_RANGES[name];
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  throw new InputError(`${name} must be a ${whole ? 'whole ' : ''}number from ${min} to ${max}`, place);
}

export function isArgument(value: number): boolean {
  return Number.isInteger(value) && value >= 1 && value <= MAX_ARGUMENT;
}

function convsOf(kind: KernelKind, formals: number[]): Conv[] {
  if (kind === 'conv') {
    const [H, W, C, K, R, S, T] = formals;
    return [{ H, W, C, K, R, S, T }];
  }
  const [H, W, F] = formals;
  const reduce = { H, W, C: F, K: F / 4, R: 1, S: 1, T: 1 };
  const filter = { ...reduce, C: F / 4, R: 3, S: 3 };
  const expand = { ...reduce, C: F / 4, K: F };
  if (kind === 'dblock') return [reduce, filter, expand];
  return [
    { ...reduce, C: F / 2 },
    { ...filter, T: 2 },
    { ...expand, H: H / 2, W: W / 2 },
    { ...expand, C: F / 2, T: 2 },
  ];
}

export function createKernel(name: string, kind: KernelKind, formals: number[], place?: Place): Kernel {
  const refuse = (reason: string): never => {
    throw new InputError(`kernel ${quote(name)}: ${reason}`, place);
  };
  if (name.length === 0 || name.length > MAX_NAME_LENGTH) refuse(`a name has 1 to ${MAX_NAME_LENGTH} characters`);
  FORMALS[kind].forEach((formal, i) => {
    if (!isArgument(formals[i])) refuse(`${formal} must be a whole number from 1 to ${MAX_ARGUMENT}`);
  });
  if (kind !== 'conv' && formals[2] % 4 !== 0) refuse('F must be a multiple of 4');
  if (kind === 'cblock' && (formals[0] % 2 || formals[1] % 2)) refuse('a cblock halves H and W, so they must be even');
  return { name, kind, formals, convs: convsOf(kind, formals) };
}

/** Kernels with equal keys have the same shapes. */
export function formalsKey({ kind, formals }: Kernel): string {
  return `${kind} ${formals.join(' ')}`;
}

/** Solutions in the field write k01 for k1. */
export function canonicalName(name: string): string {
  return name.replace(/^k0+(?=\d)/, 'k');
}

/** The lines that gave each kernel and each edge, for messages. */
export interface SourceLines {
  kernels: (number | undefined)[];
  edges: (number | undefined)[];
}

/** The edges of one cycle, in order; `order` lacks the kernels on a cycle or behind one. */
function findCycle({ kernels, edges }: Network, order: number[]): number[] {
  const sorted = new Set(order);
  const entry = new Map<number, number>();
  edges.forEach(([from, to], edge) => sorted.has(from) || entry.set(to, edge));
  const walk = new Map<number, number>();
  let at = kernels.findIndex((_, i) => !sorted.has(i));
  while (!walk.has(at)) {
    walk.set(at, entry.get(at)!);
    at = edges[entry.get(at)!][0];
  }
  return [...walk.values()].slice([...walk.keys()].indexOf(at)).reverse();
}

function checkAcyclic(network: Network, lines?: SourceLines): void {
  const order = topologicalOrder(network);
  if (order.length === network.kernels.length) return;
  const cycle = findCycle(network, order);
  const closing = Math.max(...cycle);
  const [from, to] = network.edges[closing].map((i) => quote(network.kernels[i].name));
  const size = cycle.length === 1 ? 'one kernel' : `${cycle.length} kernels`;
  throw new InputError(`the edge from ${from} to ${to} closes a cycle of ${size}`, { line: lines?.edges[closing] });
}

/** Returns the network if its size, parameters, names and edges are sound. */
export function checkNetwork(network: Network, lines?: SourceLines): Network {
  const { kernels, edges, parameters } = network;
  for (const name of PARAMETER_NAMES) checkParameter(name, parameters[name]);
  if (kernels.length === 0) throw new InputError('there is no kernel to place');
  if (kernels.length > MAX_KERNELS) throw new InputError(`${kernels.length} kernels; the limit is ${MAX_KERNELS}`);
  if (edges.length > MAX_EDGES) throw new InputError(`${edges.length} edges; the limit is ${MAX_EDGES}`);
  const names = new Set<string>();
  kernels.forEach(({ name }, i) => {
    if (names.has(canonicalName(name))) {
      throw new InputError(`two kernels are named ${quote(name)}`, { line: lines?.kernels[i] });
    }
    names.add(canonicalName(name));
  });
  checkAcyclic(network, lines);
  return network;
}
