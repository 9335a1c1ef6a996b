/** A 32-bit FNV-1a hash of plain data: objects, arrays, typed arrays, maps and sets, shared or not. It finds damage, not forgery. */
export function digest(root: unknown): number {
  let hash = 0x811c9dc5;
  const mix = (word: number): number => (hash = Math.imul(hash ^ word, 0x01000193));
  const number = new Float64Array(1);
  const words = new Int32Array(number.buffer);
  const seen = new Set<object>();
  for (const stack = [root]; stack.length > 0;) {
    const value = stack.pop();
    if (typeof value === 'number') {
      // NaN has many spellings, and a copy may use another.
      number[0] = Number.isNaN(value) ? -Number.MAX_VALUE : value;
      words.forEach(mix);
    } else if (typeof value !== 'object' || value === null) {
      const text = String(value);
      for (let i = 0; i < text.length; i++) mix(text.charCodeAt(i));
    } else if (!seen.has(value)) {
      seen.add(value);
      if (ArrayBuffer.isView(value)) new Uint8Array(value.buffer, value.byteOffset, value.byteLength).forEach(mix);
      else
        for (const part of Symbol.iterator in value ? (value as Iterable<unknown>) : Object.entries(value))
          stack.push(part);
    }
    mix(stack.length);
  }
  return hash >>> 0;
}
