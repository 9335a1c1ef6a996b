import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from './errors.ts';
import { MAX_TABLE_CELLS, quantityAt, readTable, sections, writeCsv } from './table.ts';
import { textFile } from './text.ts';

function numbers(text: string, most?: number) {
  const table = readTable(textFile('t.csv', text));
  return sections(table).body.map((row) => row.cells.map((_, i) => quantityAt(table, row, i, 'value', most).value));
}

describe('readTable', () => {
  it.each(
    Object.entries({
      commas: '1.5,2,-3\n4,5.25,6\n',
      'CRLF, blank rows and no last newline': '\r\n1.5, 2, -3\r\n\r\n,,\r\n4, 5.25, 6',
      tabs: '1.5\t2\t-3\n4\t5.25\t6\n',
      blanks: '  1.5   2 -3\n4 5.25\t6 \n',
      'semicolons and decimal commas': '1,5;2;-3\n4;5,25;6\n',
      'blanks and decimal commas': '1,5 2 -3\n4 5,25 6\n',
      'quoted decimal commas': '"1,5",2,-3\n4,"5,25",6\n',
      'a title and a header': 'Run 7, second try;;\na;b;c\n1,5;2;-3\n4;5,25;6\n',
      units: '1.5 °C,2°C,-3 C\n4 degC,5.25 K,6\n',
      'units among blanks': '1.5 °C 2 °C −3 °C\n4 °C 5.25 °C 6 °C\n',
      'a rule under the header': 'a b c\n--- --- ---\n1.5 2 -3\n4 5.25 6\n',
      'empty margins': ',1.5,2,-3,\n,4,5.25,6,\n',
      comments: '# made by hand; really\n1.5,2,-3\n4,5.25,6\n',
    }),
  )('reads %s', (_, text) => {
    expect(numbers(text)).toEqual([
      [1.5, 2, -3],
      [4, 5.25, 6],
    ]);
  });

  it('finds a header, also in a comment', () => {
    const header = (text: string) => sections(readTable(textFile('t', text))).header?.cells;
    expect(header('My title\nx,y,T\n1,2,3\n4,5,6')).toEqual(['x', 'y', 'T']);
    expect(header('# x y T\n1 2 3\n4 5 6')).toEqual(['x', 'y', 'T']);
    expect(header('y,x,T\nmm,[mm],°C\n1,2,3\n4,5,6')).toEqual(['y (mm)', 'x (mm)', 'T (°C)']);
    expect(header('My title,,\n1,2,3\n4,5,6')).toBeUndefined();
  });

  it('names the place of a bad cell, even in the first row', () => {
    expect(() => numbers('1,2,3\n\n4,,6')).toThrow('t.csv, line 3: the value in column 2 is missing');
    expect(() => numbers(',,1,2\n,,3,x')).toThrow('line 2: the value in column 4');
    expect(() => numbers('#N/A,2,3\n4,5,6')).toThrow('line 1: the value in column 1 is missing');
    expect(() => numbers('oops,bad,3\n4,5,6')).toThrow('line 1: the value in column 1 is "oops"');
    expect(() => numbers('"a\nb",c\n1,2\n3,x')).toThrow('line 4');
    expect(() => numbers('1,2\n3,"4\n5,6')).toThrow('line 2: a quoted cell');
  });

  it('refuses a comma that could mark thousands, unless the range or the table settles it', () => {
    expect(() => numbers('48,000\t2\n3\t4')).toThrow('decimals or thousands');
    expect(numbers('48,000\t2\n3\t4', 1000)[0][0]).toBe(48);
    expect(numbers('48,000\t2,5\n3\t4')[0][0]).toBe(48);
  });

  it('refuses a point that could mark thousands, where the comma marks decimals', () => {
    expect(() => numbers('11.000;25\n9.200;70')).toThrow('line 1: the value in column 1 is "11.000", whose point');
    expect(() => numbers('11.000\t47,5\n9.200\t70')).toThrow('decimals or thousands');
    expect(() => numbers('11,000;47.5\n9,200;70')).toThrow('whose comma');
    expect(numbers('11.000;47.5\n9.200;70')[0][0]).toBe(11);
    expect(numbers('11.000,25\n9.200,70')[0][0]).toBe(11);
  });

  it('reads thousands marks that leave no doubt', () => {
    expect(numbers("1,234.5;1.234,5;1,234,567\n1\u00a0234,5;-1 234;1'234 Hz")).toEqual([
      [1234.5, 1234.5, 1234567],
      [1234.5, -1234, 1234],
    ]);
    expect(numbers('320 321\n322 323')[0]).toEqual([320, 321]);
  });

  it('refuses a table past the limit', () => {
    expect(() => numbers('1,'.repeat(MAX_TABLE_CELLS + 1))).toThrow('over 1,000,000 cells');
  });

  it('answers any text with a table or a message', () => {
    const pieces = fc.constantFrom('1', '2,5', '.', ',', ';', '\t', ' ', '\n', '"', '#', 'x', '°C', '-', 'e9');
    const property = fc.property(fc.array(pieces, { maxLength: 40 }), (parts) => {
      try {
        expect(numbers(parts.join('')).flat().every(Number.isFinite)).toBe(true);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

it('writes names as text and numbers as numbers', () => {
  expect(writeCsv([['=1+1', 'a,"b" c', 'two\nlines', -1.5]])).toBe(`"'=1+1","a,""b"" c","two\nlines",-1.5\n`);
});
