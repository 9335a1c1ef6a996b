/** Whether one letter more, less or changed, or two swapped, makes one name of the other. */
function isSlip(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [x, y] = [a.slice(same), b.slice(same)];
  const swapped = x[0] === y[1] && x[1] === y[0] && x.slice(2) === y.slice(2);
  return swapped || x.slice(1) === y.slice(1) || x.slice(1) === y || x === y.slice(1);
}

/** The one known name that an unknown one is a slip for. Any letter is a slip for any other, so there only case counts. */
export function likelyName(name: string, known: readonly string[]): string | undefined {
  if (known.includes(name)) return undefined;
  const near = known.filter(
    (other) => other.toLowerCase() === name.toLowerCase() || (name.length + other.length > 3 && isSlip(name, other)),
  );
  return near.length === 1 ? near[0] : undefined;
}
