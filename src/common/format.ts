const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** A number for people to read: grouped thousands, and about `digits` significant digits below a thousand. */
export function formatNumber(value: number, digits = 4): string {
  if (Math.abs(value) >= 1000) return whole.format(value);
  return String(Number(value.toPrecision(digits)));
}

/** "1 net", "1,200 nets". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

/** A message as a sentence of its own. */
export function sentence(text: string): string {
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}
