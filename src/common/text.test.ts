import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from './errors.ts';
import { checkFileSize, decodeFile, extensionOf, MAX_FILE_BYTES, MAX_FILE_LINES } from './text.ts';

const CLEAN = '# Kühler – 50 °C\n1,2\n\n3,4\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const textOf = (bytes: Uint8Array | string) => decodeFile('f', Buffer.from(bytes)).text;

describe('decodeFile', () => {
  it.each(
    Object.entries({
      'UTF-8': CLEAN,
      'UTF-8 with a mark': `\uFEFF${CLEAN}`,
      'UTF-16LE with a mark': utf16(`\uFEFF${CLEAN}`),
      'UTF-16BE with a mark': utf16(`\uFEFF${CLEAN}`).swap16(),
      'UTF-16LE without one': utf16(CLEAN),
      'UTF-16BE without one': utf16(CLEAN).swap16(),
      'Windows-1252': Buffer.from(CLEAN.replace('–', '\x96'), 'latin1'),
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'CRLF that was translated twice': CLEAN.replaceAll('\n', '\r\r\n'),
      'files joined on Windows': `\uFEFF${CLEAN.replace('3', '\uFEFF3')}\x1a`,
    }),
  )('reads %s', (_, bytes) => {
    expect(textOf(bytes)).toBe(CLEAN);
  });

  it('finds UTF-16 whose title has zero bytes on the other side', () => {
    expect(textOf(utf16(`第一\u3000温度\n${CLEAN}`))).toBe(`第一\u3000温度\n${CLEAN}`);
  });

  it('trusts a UTF-8 mark over one damaged byte', () => {
    expect(textOf(Buffer.concat([Buffer.from('\uFEFF°C '), Buffer.of(0xb0)]))).toBe('°C \uFFFD');
  });

  it('blanks a code fence, and keeps the line numbers', () => {
    expect(textOf(`\`\`\`csv\n${CLEAN}\`\`\`\n`)).toBe(`\n${CLEAN}`);
  });

  it.each([
    ['PK\x03\x04rest', 'f: this is a spreadsheet or a zip archive'],
    ['\x1f\x8b\x08', 'gzip'],
    ['\xff\xfe\0\0a\0\0\0', 'UTF-32'],
    ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'not a text file'],
  ])('says what %j is', (bytes, message) => {
    expect(() => textOf(Buffer.from(bytes, 'latin1'))).toThrow(message);
  });

  it('answers any bytes with clean text or a message', () => {
    const property = fc.property(fc.uint8Array({ maxLength: 40 }), (bytes) => {
      try {
        expect(textOf(bytes)).not.toMatch(/[\r\0]/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

it('refuses a file by its size alone', () => {
  expect(() => checkFileSize('f', MAX_FILE_BYTES)).not.toThrow();
  expect(() => checkFileSize('f', MAX_FILE_BYTES + 1)).toThrow('f: the file is larger than the limit of 64 MB');
});

it('refuses a file of too many lines', () => {
  expect(() => textOf('\r'.repeat(MAX_FILE_LINES + 1))).toThrow('f: the file has over 5,000,000 lines');
});

it('gives extensions in lower case', () => {
  expect(['A.CSV', 'a.b/c', 'a.grid.Steady'].map(extensionOf)).toEqual(['.csv', '', '.steady']);
});
