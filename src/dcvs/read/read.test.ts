import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { truthTables } from '../../common/logic/evaluate.ts';
import { read } from '../testing.ts';
import { readFunction } from './read.ts';

/** The ports and each output's table, with - for a don't-care. */
function shown(text: string) {
  const netlist = read(text);
  const { dontCares } = netlist;
  const free = new Map(dontCares && truthTables(dontCares).map((table, i) => [dontCares.outputs[i], table]));
  const tables = truthTables(netlist).map((table, i) => {
    const output = netlist.outputs[i];
    return `${output}=${table.replace(/./g, (bit, m) => (free.get(output)?.[m] === '1' ? '-' : bit))}`;
  });
  return [...netlist.inputs, ...tables].join(' ');
}

function warningsOf(text: string) {
  const warnings: string[] = [];
  read(text, (warning) => warnings.push(warning));
  return warnings.join('\n');
}

describe('equations', () => {
  it.each([
    ["A'B'C' + AB + BC", 'A B C f=10010011'],
    ['y = !a & b | a && ~b', 'a b y=0110'],
    ['not a and b or a xor a', 'a b f=0010'],
    ['¬A ∧ B ∨ A·B’', 'A B f=0110'],
    ['A + B ^ C A', 'A B C f=01110111'],
    ["(A + B)'", 'A B f=1000'],
    ['x10x2', 'x2 x10 f=0001'],
    ['assign y = sel ? d[1] : d[0];', 'd[0] d[1] sel y=01010011'],
    ["g(cin, a) = acin'", 'cin a g=0010'],
    ['ACin', 'A Cin f=0001'],
    ['p = A ^ B # half\nq = p A +\n  0', 'A B p=0110 q=0100'],
    ['__proto__ & constructor', '__proto__ constructor f=0001'],
    ['1001 00-1', 'A B C f=100100-1'],
    ['0xc9', 'A B C f=10010011'],
    ['g(p, q) = 0x10', 'p q g=0-10'],
    ['F(A, B, C) = Σm(1, 6) + d(7)', 'A B C F=0001100-'],
    ['F(A, B) = ΠM(1)', 'A B F=1101'],
  ])('reads %s', (text, expected) => expect(shown(text)).toBe(expected));

  it('says how it took a doubtful word', () => {
    expect(warningsOf('a ^ b ^ cin')).toMatch(/"cin" was read as the product "c i n"/);
    expect(warningsOf('AB + C*D')).toMatch(/"AB" was read as one name/);
    expect(warningsOf("AB + C'D")).toBe('');
  });
});

describe('truth tables', () => {
  it.each([
    'a b | y z\n0 0 | 0 1\n0 1 | 1 -\n1 0 | 0 0\n1 1 | 1 1',
    'My table\n\na;b;y;z\n0;0;0;1\n0;1;1;x\n\n1;0;0;0\n1;1;1;1\n',
    '"a","b",,"y","z"\r\n0,0,,0,1\r\n0,1,,1,X\r\n1,0,,0,0\r\n1,1,,1,1',
    'a\tb\ty\tz\nTRUE\tTRUE\tTRUE\tTRUE\nFALSE\tFALSE\tFALSE\tTRUE\nFALSE\tTRUE\tTRUE\t-\nTRUE\tFALSE\tFALSE\tFALSE',
    '| a | b | y | z |\n|---|---|:-:|---|\n| 0 | 0 | 0 | 1 |\n| 0 | 1 | 1 | - |\n| 1 | 0 | 0 | 0 |\n| 1 | 1 | 1 | 1 |',
    'a;b;y;z\n-;-;-;-\n0,0;0E+00;０;1.0\n0;1;1;-\n1;0;0;0\n1;1;1;1',
    'm,a,b,y,z,note\n0,0,0,0,1,idle\n1,0,1,1,-,set\n2,1,0,0,0,reset\n3,1,1,1,1,both on',
    'y z a b\n0 1 0 0\n1 - 0 1\n0 0 1 0\n1 1 1 1',
    'a b y z\n00 01\n01 1-\n10 00\n11 11',
  ])('reads form %#', (text) => expect(shown(text)).toBe('a b y=0011 z=10-1'));

  it('names the columns, and warns of missing rows', () => {
    expect(shown('1 - | 1\n0 1 | 1')).toBe('A B f=0111');
    expect(warningsOf('1 - | 1\n0 1 | 1')).toMatch(/3 of 4 input vectors/);
  });
});

describe('the inputs of a table', () => {
  const table = (text: string) => text.replaceAll('/', '\n');
  const inputsOf = (text: string, inputs?: string) =>
    readFunction({ name: 't.csv', text: table(text) }, undefined, { inputs }).inputs.join(' ');
  const ENCODER = 'p q r s u v/0 0 0 1 0 0/0 0 1 0 0 1/0 1 0 0 1 0/1 0 0 0 1 1';
  const DIGITS = Array.from({ length: 10 }, (_, n) => [...(8 * n + (n % 7)).toString(2).padStart(7, '0')].join(' '));

  it.each([
    ['a list of minterms', 'p q r g/0 0 0 1/0 1 1 1/1 0 1 1/1 1 0 1', 'p q r'],
    ['a full table', 'p q s c/0 0 0 0/0 1 1 0/1 0 1 0/1 1 0 1', 'p q'],
    ['a priority encoder', 'r0 r1 r2 r3 n1 n0/1 x x x 0 0/0 1 x x 0 1/0 0 1 x 1 0/0 0 0 1 1 1', 'r0 r1 r2 r3'],
    ['one with a valid bit', 'r1 r2 r3 n1 n0 ok/0 0 0 x x 0/1 x x 0 1 1/0 1 x 1 0 1/0 0 1 1 1 1', 'r1 r2 r3'],
    ['a decoder of ten digits', `w x y z a b c/${DIGITS.join('/')}`, 'w x y z'],
  ])('are guessed aloud for %s', (_, text, inputs) => {
    expect(inputsOf(text)).toBe(inputs);
    expect(warningsOf(table(text))).toMatch(/columns were taken as the inputs.*--inputs/);
  });

  it('need no word where one output is all that is left', () => {
    expect(warningsOf(table('a b f/0 0 1/0 1 0/1 0 0/1 1 0'))).toBe('');
  });

  it('are asked for where the table reads both ways', () => {
    expect(() => inputsOf(ENCODER)).toThrow(/does not show which columns.*--inputs/);
    expect(() => inputsOf('p q r s u v/0 0 0 1 0 0/0 0 1 x 0 1/0 1 x x 1 0/1 x x x 1 1')).toThrow('--inputs');
    expect(inputsOf(ENCODER, '4')).toBe('p q r s');
    expect(inputsOf(ENCODER, 'u, v')).toBe('u v');
    expect(() => inputsOf(ENCODER, '6')).toThrow('from 1 to 5 inputs');
    expect(() => inputsOf(ENCODER, 'p,v')).toThrow('side by side');
    expect(() => inputsOf(ENCODER, 'z')).toThrow('no column "z"');
  });

  it.each([
    '# Truth table\n\nen n[1..0] | y[1..0]\n~~~~~~~~~~~~\n0 -- | 00\n1 0- | 01 # low\n1 1- | 10',
    '"en"," n[1..0] ",," | ","y[1..0]",\n0,-,-,"|",0,0\n1,0,-,"|",0,1\n1,1,-,"|",1,0',
    'en n | y\n0 xx | 00\n1 0x | 01\n1 1x | 10',
  ])("keep their names in Logisim's form %#", (text) => {
    expect(shown(text)).toBe('en n[1] n[0] y[1]=00010001 y[0]=01000100');
    expect(warningsOf(text)).toBe('');
  });
});

describe("ABC's equations", () => {
  it('take their ports from INORDER and OUTORDER', () => {
    const text =
      '# by ABC\nINORDER = or u.v\n  ab;\nOUTORDER = z k;\nnew_n5_ = or * !u.v;\nz = !new_n5_ *\n ab;\nk = 1;\n';
    expect(shown(text)).toBe('or u.v ab z=00001011 k=11111111');
    expect(shown('INORDER = b a; t = a + b; y = !t;')).toBe('b a y=1000');
  });

  it.each([
    ['INORDER = a;\nOUTORDER = y;\n\ny = a * b;', 'line 4: nothing drives "b"'],
    ['INORDER = a\nOUTORDER = y;\ny = a;', 'line 1: the statement of "INORDER" lacks its ";"'],
    ['INORDER = a;\nOUTORDER = y;', 'nothing drives the output "y"'],
  ])('are refused with the place of fault %#', (text, message) => expect(() => read(text)).toThrow(message));
});

describe('PLA', () => {
  it.each([
    ['the plain form', '.i 2\n.o 2\n.ilb b f\n.ob y<0> z\n.p 2\n1- 10\n11 ~1\n.e\nanything', 'b f y<0>=0101 z=0001'],
    ['a title, bars, 2 and glued comments', '\nmy circuit\n.i 2\n.o 1\n12|1# one\n01\t2', 'x0 x1 z0=01-1'],
    ['cubes and names over lines', '.i 2\n.o 3\n.ob p\n q r\n11 1\n0 4\n0\n0 010', 'x0 x1 p=0001 q=1000 r=0001'],
    ['too few names', '.i 1\n.o 2\n.ob p\n1 11', 'x0 p=01 z1=01'],
    ['type f', '.i 1\n.o 1\n.type f\n0 -\n1 1', 'x0 z0=01'],
    ['type fr', '.i 2\n.o 1\n.type fr\n00 0\n11 1\n10 ~', 'x0 x1 z0=0--1'],
    ['type r', '.i 2\n.o 1\n.type r\n00 0\n11 1', 'x0 x1 z0=0111'],
    ['type dr', '.i 2\n.o 1\n.type dr\n00 0\n11 -', 'x0 x1 z0=011-'],
    ['a name used twice', '.i 1\n.o 1\n.ilb a\n.ob a\n0 1', 'a a_2=10'],
  ])('reads %s', (_, text, expected) => expect(shown(text)).toBe(expected));

  it('keeps a minterm that is both on and free at 1', () =>
    expect(truthTables(read('.i 1\n.o 1\n1 1\n- -'))).toEqual(['01']));

  it('warns of what it ignores', () => {
    expect(warningsOf('.i 1\n.o 1\n.phase 0\n.p 2\n1 1')).toMatch(/line 3: ignored ".phase"\n.p promises 2 cubes/);
  });
});

it.each([
  ['.i 2\n.o 1\n11 1\n1x 1', /line 4: "x" is not a symbol/],
  ['.i 3\n.o 1\n11 1\n101 1\n1 1', /line 3: a cube needs 3 input symbols/],
  ['.i 2\n.o 1\n11', /line 3: a cube needs/],
  ['.i 2\n.o 1\n.type fr\n1- 1\n-1 0', /line 4: "z0" is 1 here and 0 on line 5/],
  ['.i 2\n.o 1\n.mv 3 2', /line 3: .mv is for multi-valued/],
  ['.i 2000000000\n.o 1', /line 1: there are 2,000,000,000 inputs; the limit is 1,024/],
  ['.inputs d\n.outputs q\n\n.latch d q 0', /line 4: "q" is a latch/],
  ['0 0 | 1\n0 1 | 2', /line 2: "2" is not a value/],
  ['0 0 | 2\n0 1 | 1', /line 1: "2" is not a value/],
  ['0 0 | 1\n0 | 1', /line 2: this row has 2 values/],
  ['p = A\nq = A + $', /line 2: "\$" has no meaning/],
  ['a,b,f\nNaN,0,1\n0,1,0', /line 2: "NaN" is not a value/],
  ['a,b,f\n#N/A,0,1\n0,1,0', /line 2: "#N\/A" is not a value/],
  ['a f\nn/a 1\n1 0', /line 2: "n\/a" is not a value/],
  ['a,b,f\n,0,1\n0,1,0\n1,1,0', /line 2: this row has 2 values/],
  ['(A + B', /expected "\)" after "B"/],
  ['f(a, b) = a c', /"c" is not among/],
  ['100', /has 3 values/],
  ['f(A) = m(2)', /no minterm 2/],
  ['m(99999999999)', /inputs in a list of minterms/],
  ['f = f + A', /depends on itself/],
  [`${'('.repeat(5000)}A`, /nests over 200 deep/],
  [`.i 1\n.o 1\n${'1 1\n'.repeat(3e5)}`, /over 300,000 lines/],
  [`.inputs${' a'.repeat(3e5)}`, /line 1: the line passes the limit of 200,000 words/],
  [' \n', /no function/],
])('refuses bad input %#', (text, message) => expect(() => read(text)).toThrow(message));

it.each([
  ['.i 2\n.o 1\n', '.i .o .ilb .ob .type .p .e fr r 0 1 - 2 ~ | 11 a # 3'],
  ['', "A b x1 f = ( ) ' + & ^ ! ? : 0 1 10 ; , m d Σ 0x - and"],
  ['0 1 | 1\n', '0 1 - x | , ; \t a " T 01 ---'],
])('gives a netlist or an InputError for any mix of words after %j', (start, words) => {
  const texts = fc.array(fc.constantFrom(...words.split(' '), '\n', '\n'), { maxLength: 14, size: 'max' });
  fc.assert(
    fc.property(texts, (parts) => {
      try {
        truthTables(read(start + parts.join(' ')));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
