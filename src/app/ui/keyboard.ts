const SYMBOLS = new Map(
  Object.entries({ BracketLeft: '[', BracketRight: ']', Slash: '/', Comma: ',', Period: '.', Semicolon: ';' }),
);

type Keystroke = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'altKey'>;

/**
 * The names, in lower case, that a shortcut may know a keystroke by: what it types and, where that is no Latin letter
 * because of Shift, Alt or a layout such as Russian or Greek, what a US keyboard has in its place.
 */
export function keyNames({ key, code, shiftKey, altKey }: Keystroke): string[] {
  const typed = key === ' ' ? 'space' : key.toLowerCase();
  if (/^[a-z]$/.test(typed)) return [typed];
  const foreign = /^(?!\p{Script=Latin})[\p{L}\p{M}]/u.test(typed);
  const inPlace = /^(?:Key|Digit)(.)$/.exec(code)?.[1].toLowerCase();
  const place = foreign ? (inPlace ?? SYMBOLS.get(code)) : shiftKey || altKey ? inPlace : undefined;
  return place ? [typed, place] : [typed];
}
