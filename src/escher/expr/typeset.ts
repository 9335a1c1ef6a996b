import { bindsOneFactor, tokenize } from './parse.ts';

/** An expression as a book would set it: tight, with a true minus and a dot for times. It can be typed back. */
export function typeset(text: string): string {
  const tight = text.trim().replace(/\s*([-−+*·/^])\s*/g, '$1');
  const tokens = tokenize(tight);
  const needless = new Set(
    tokens
      .filter(
        (_, i) => tokens[i - 1]?.kind === 'number' && tokens[i + 1]?.kind === 'name' && !bindsOneFactor(tokens, i - 1),
      )
      .map(({ at }) => at),
  );
  return tight.replace(/[*·]/g, (_, at: number) => (needless.has(at) ? '' : '·')).replaceAll('-', '−');
}
