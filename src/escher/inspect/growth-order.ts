/** An order of growth: base^n · n^power · log^logs n. */
export interface Order {
  base: number;
  power: number;
  logs: number;
}

export interface Fit {
  order: Order;
  /** The root mean square of the relative errors. */
  error: number;
}

type Sample = readonly [n: number, value: number];

/** Simplest first. */
const ORDERS: Order[] = [
  ...[0, 1, 2].flatMap((logs) => [0, 1, 2, 3].map((power) => ({ base: 1, power, logs }))),
  ...[2, 4, 3].flatMap((base) => [0, 1, 2].map((power) => ({ base, power, logs: 0 }))),
  ...[0, 1].map((power) => ({ base: 1, power, logs: 3 })),
  ...[0.5, 1.5, 2.5, 4].map((power) => ({ base: 1, power, logs: 0 })),
  ...[Math.SQRT2, 8].map((base) => ({ base, power: 0, logs: 0 })),
];
const LEAST_SAMPLES = 4;
/** Small circuits are mostly margins and base cases, so only values within this factor of the largest count. */
const SPAN = 16;
/** A less simple order must fit this many times better. Errors below `NOISE` are all alike. */
const BETTER = 1.5;
const NOISE = 0.002;

function at({ base, power, logs }: Order, n: number): number {
  return base ** n * n ** power * Math.log2(n) ** logs;
}

/** The term that usually comes next, as in n log n + n, n² + n, or 2^n - 1. */
function lesser({ base, power, logs }: Order): Order {
  if (logs > 0) return { base, power, logs: logs - 1 };
  return power > 0 ? { base, power: Math.max(0, power - 1), logs } : { base: 1, power, logs };
}

/** Least squares for c·order + d·lesser. Undefined unless the order is the larger term at the largest sample. */
function fitOf(order: Order, samples: readonly Sample[]): Fit | undefined {
  const [f, g] = [order, lesser(order)].map((term) => samples.map(([n, value]) => at(term, n) / value));
  const dot = (a: number[], b: number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const ones = f.map(() => 1);
  const [ff, fg, gg, f1, g1] = [dot(f, f), dot(f, g), dot(g, g), dot(f, ones), dot(g, ones)];
  const det = ff * gg - fg * fg;
  const [c, d] = order === ORDERS[0] ? [f1 / ff, 0] : [(f1 * gg - g1 * fg) / det, (g1 * ff - f1 * fg) / det];
  const last = samples.length - 1;
  if (!(c * f[last] > Math.abs(d * g[last]))) return undefined;
  const errors = f.map((x, i) => c * x + d * g[i] - 1);
  return { order, error: Math.sqrt(dot(errors, errors) / errors.length) };
}

/** The order of growth that fits samples in rising order of n. Undefined if they are too few to tell. */
export function fitOrder(all: readonly Sample[]): Fit | undefined {
  const usable = all.filter(([n, value]) => n >= 2 && value > 0);
  if (usable.length < LEAST_SAMPLES) return undefined;
  const large = usable.filter(([n]) => n * SPAN >= usable[usable.length - 1][0]);
  // Sizes that are tried one by one must not outweigh the few large ones, so a sample stands well above the last.
  const spread = large.reduceRight<Sample[]>(
    (kept, each) => (kept[0]?.[0] < 1.2 * each[0] ? kept : [each, ...kept]),
    [],
  );
  const samples = spread.length >= LEAST_SAMPLES ? spread : usable.slice(-LEAST_SAMPLES);
  const fits = ORDERS.flatMap((order) => fitOf(order, samples) ?? []);
  const least = Math.min(...fits.map(({ error }) => error));
  return fits.find(({ error }) => error <= Math.max(NOISE, BETTER * least));
}

const RAISED = ['', '', '²', '³', '⁴'];

/** `n log² n`, in a parameter's own name. */
export function formatOrder({ base, power, logs }: Order, n: string): string {
  const whole = Math.floor(power);
  const factors = [
    whole > 0 && `${n}${RAISED[whole]}`,
    power > whole && `√${n}`,
    logs > 0 && `log${RAISED[logs]} ${n}`,
    base > 1 && (Number.isInteger(base) ? `${base}^${n}` : `2^(${n}/2)`),
  ];
  return factors.filter(Boolean).join(' ') || 'a constant';
}
