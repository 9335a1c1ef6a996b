import { expect, test } from 'vitest';
import { keyNames } from './keyboard.ts';

test.each([
  ['Russian', { key: 'я', code: 'KeyZ' }, ['я', 'z']],
  ['Russian, on a bracket', { key: 'х', code: 'BracketLeft' }, ['х', '[']],
  ['Greek', { key: 'Γ', code: 'KeyG', shiftKey: true }, ['γ', 'g']],
  ['a Thai vowel mark', { key: 'ั', code: 'KeyY' }, ['ั', 'y']],
  ['Arabic, two letters on a key', { key: 'لا', code: 'KeyB' }, ['لا', 'b']],
  ['German, whose Z is elsewhere', { key: 'z', code: 'KeyY' }, ['z']],
  ['German, on a bracket', { key: 'ü', code: 'BracketLeft' }, ['ü']],
  ['French, a comma where M would be', { key: ',', code: 'KeyM' }, [',']],
  ['Shift and a digit', { key: '!', code: 'Digit1', shiftKey: true }, ['!', '1']],
  ['a named key', { key: 'Enter', code: 'Enter' }, ['enter']],
])('%s', (_, event, names) => expect(keyNames(event)).toEqual(names));
