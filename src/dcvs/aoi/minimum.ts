interface Prime {
  literals: number;
  /** The required minterms that it covers. */
  minterms: number[];
  banned: boolean;
}

export interface Minimum {
  literals: number;
  proven: boolean;
}

/** The prime implicants of `allowed`. A cube is a number in base 3, with the digit 2 for an absent input. */
function primesOf(required: Uint8Array, allowed: Uint8Array): Prime[] {
  const places = Array.from({ length: Math.log2(allowed.length) }, (_, input) => 3 ** input);
  const digit = (cube: number, place: number): number => Math.floor(cube / place) % 3;
  const implicant = new Uint8Array(3 ** places.length);
  for (let cube = 0, minterm = 0; cube < implicant.length; cube++) {
    const free = places.find((place) => digit(cube, place) === 2);
    implicant[cube] = free ? implicant[cube - free] & implicant[cube - 2 * free] : allowed[minterm++];
  }
  const primes: Prime[] = [];
  implicant.forEach((holds, cube) => {
    if (!holds) return;
    const digits = places.map((place) => digit(cube, place));
    if (digits.some((value, input) => value < 2 && implicant[cube + (2 - value) * places[input]])) return;
    const minterms = digits.reduce(
      (list, value, input) => list.flatMap((m) => (value === 2 ? [m, m | (1 << input)] : m | (value << input))),
      [0],
    );
    const literals = digits.filter((value) => value < 2).length;
    primes.push({ literals, minterms: minterms.filter((minterm) => required[minterm]), banned: false });
  });
  return primes;
}

/** The fewest literals of a sum of products between two truth tables, by branch and bound below a known `bound`. */
export function minimumLiterals(required: Uint8Array, allowed: Uint8Array, bound: number, budget: number): Minimum {
  const coverers = Array.from(required, (): Prime[] => []);
  for (const prime of primesOf(required, allowed)) for (const minterm of prime.minterms) coverers[minterm].push(prime);
  const covered = new Int32Array(required.length);
  let work = 0;

  /** Minterms that share no prime each need one of their own. */
  function leastLiterals(choices: Prime[][]): number {
    const claimed = new Set<Prime>();
    let literals = 0;
    for (const primes of choices) {
      if (primes.some((prime) => claimed.has(prime))) continue;
      for (const prime of primes) claimed.add(prime);
      literals += Math.min(...primes.map((prime) => prime.literals));
    }
    return literals;
  }

  function search(open: number[], literals: number): void {
    if (open.length === 0) bound = Math.min(bound, literals);
    if (open.length === 0 || work > budget) return;
    for (const minterm of open) work += 8 + coverers[minterm].length;
    const choices = open.map((minterm) => coverers[minterm].filter((prime) => !prime.banned));
    choices.sort((a, b) => a.length - b.length);
    if (literals + leastLiterals(choices) >= bound) return;
    const gain = ({ minterms, literals }: Prime): number => minterms.filter((m) => !covered[m]).length / literals;
    const branches = choices[0].sort((a, b) => gain(b) - gain(a));
    for (const prime of branches) {
      for (const minterm of prime.minterms) covered[minterm]++;
      const stillOpen = open.filter((minterm) => !covered[minterm]);
      search(stillOpen, literals + prime.literals);
      for (const minterm of prime.minterms) covered[minterm]--;
      prime.banned = true;
    }
    for (const prime of branches) prime.banned = false;
  }

  const minterms = [...required.keys()].filter((minterm) => required[minterm]);
  search(minterms, 0);
  return { literals: bound, proven: work <= budget };
}
