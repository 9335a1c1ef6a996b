import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../common/errors.ts';
import { decodeFile, textFile } from '../../common/text.ts';
import { readProfile, type Profile, type ProfileChoices } from './profile.ts';
import { centreOf } from './reading.ts';

interface Extras extends ProfileChoices {
  flp?: string;
  calibration?: string;
  tilePitch?: number;
}

function read(text: string, { flp, calibration, tilePitch, ...choices }: Extras = {}) {
  const files = {
    profile: textFile('p.csv', text),
    floorplan: flp === undefined ? undefined : textFile('p.flp', flp),
    calibration: calibration === undefined ? undefined : textFile('cal.csv', calibration),
  };
  return readProfile(files, { nx: 20, ny: 10, tilePitch }, choices);
}

/** Each reading as "x y °C", whatever the file's order. */
function points({ readings }: Profile) {
  return readings.map((reading) => [...centreOf(reading), reading.celsius].map((v) => +v.toFixed(3)).join(' ')).sort();
}

const CLEAN = '50.5,51,52,53\n40,41.25,42,43\n';
const CELLS = [50.5, 51, 52, 53, 40, 41.25, 42, 43].map((celsius, i) => ({
  i,
  column: i % 4,
  y: i < 4 ? 1 : 0,
  celsius,
  kelvin: (celsius + 273.15).toFixed(2),
}));
const lines = (line: (cell: (typeof CELLS)[number]) => string) => CELLS.map(line).join('\n');
const FLP = lines(({ i, column, y }) => `u${i}\t0.002\t0.003\t${0.001 + 0.002 * column}\t${0.003 * y}`);
const CALIBRATION = 'temperature,count\n25,10000\n45,9000\n95,7750\n';
const countOf = (celsius: number) => (celsius < 45 ? 10000 - 50 * (celsius - 25) : 9000 - 25 * (celsius - 45));

describe('readProfile', () => {
  it('puts the first row at the top, and each reading at the centre of its zone', () => {
    expect(points(read('50,60\n30,40'))).toEqual(['0.25 0.25 30', '0.25 0.75 50', '0.75 0.25 40', '0.75 0.75 60']);
  });

  it.each<[string, string, Extras?]>([
    ['semicolons, decimal commas and a title', 'Board 3, run 2;;;\r\n\r\n50,5;51;52;53\r\n40;41,25;42;43'],
    ['a header and units', 'a\tb\tc\td\n50.5 °C\t51 °C\t52 °C\t53 °C\n40 °C\t41.25 °C\t42 °C\t43 °C'],
    ['three decimal commas between tabs', '50,500\t51,000\t52,000\t53,000\n40,000\t41,250\t42,000\t43,000'],
    ['kelvin', '323.65,324.15,325.15,326.15\n313.15,314.4,315.15,316.15'],
    ['Fahrenheit named in the title', 'Die in °F\n122.9,123.8,125.6,127.4\n104,106.25,107.6,109.4'],
    ['a data frame', ',0,1,2,3\n0,50.5,51,52,53\n1,40,41.25,42,43'],
    ['numbered columns', '0,1,2,3\n50.5,51,52,53\n40,41.25,42,43'],
    ['named rows and columns', ',c0,c1,c2,c3\nr0,50.5,51,52,53\nr1,40,41.25,42,43'],
    ['rows labelled by a rising y', 'y\\x,2.5,7.5,12.5,17.5\n2.5,40,41.25,42,43\n7.5,50.5,51,52,53'],
    ['the bottom row first, by choice', '40,41.25,42,43\n50.5,51,52,53', { topRow: 'last' }],
    ['x, y rows that count sensors', lines(({ column, y, celsius }) => `${column + 1},${y + 1},${celsius}`)],
    ['x, y rows in tiles', `x,y,T\n${lines(({ column, y, celsius }) => `${3 + 5 * column},${3 + 5 * y},${celsius}`)}`],
    ['x, y rows at zone centres', lines(({ column, y, celsius }) => `${0.5 + column} ${0.5 + y} ${celsius}`)],
    [
      'rows and columns in another order',
      `id,Temp (K),row,col\n${lines(({ i, column, y, kelvin }) => `s${i},${kelvin},${1 - y},${column}`)}`,
    ],
    [
      'millimetres',
      `x (mm);y (mm);T\n${lines(({ column, y, celsius }) => `${1.25 + 2.5 * column};${1.25 + 2.5 * y};${celsius}`)}`,
      { tilePitch: 0.0005 },
    ],
    ['a HotSpot 6 grid', lines(({ i, kelvin }) => `${i}\t${kelvin}${i % 4 === 3 ? '\n' : ''}`)],
    [
      'the grid shipped with HotSpot 6',
      lines(({ i, column, y, kelvin }) => `${column}\t${y}\t${kelvin}${i % 4 === 3 ? '\n' : ''}`),
    ],
    [
      'a HotSpot 7 grid over a cooler layer',
      `Layer 0:\n${lines(({ i }) => `${i}\t310`)}\nLayer 1:\n${lines(({ i, kelvin }) => `${i}\t${kelvin}`)}`,
      { columns: 4 },
    ],
    [
      'a .steady with its .flp',
      `${lines(({ i, kelvin }) => `u${i}\t${kelvin}`)}\niface_u0\t300\ninode_0\t300`,
      { flp: FLP },
    ],
    [
      'a .steady of layers',
      `${lines(({ i, kelvin }) => `layer_0_u${i}\t${kelvin}\nlayer_1_u${i}\t300`)}`,
      { flp: FLP },
    ],
    ['ring-oscillator counts', CLEAN.replace(/[\d.]+/g, (t) => `${countOf(+t)}`), { calibration: CALIBRATION }],
    [
      'counts against kelvin with no header',
      CLEAN.replace(/[\d.]+/g, (t) => `${countOf(+t)}`),
      { calibration: '7750 368.15\n9000 318.15\n10000 298.15' },
    ],
  ])('reads %s as the clean grid', (_, text, extras) => {
    expect(points(read(text, extras))).toEqual(points(read(CLEAN)));
  });

  it('reads UTF-16 and a Windows code page', () => {
    const text = CLEAN.replace(/[\d.]+/g, '$&°C');
    for (const bytes of [Buffer.from(`\uFEFF${text}`, 'utf16le'), Buffer.from(text, 'latin1')]) {
      expect(points(readProfile({ profile: decodeFile('P.CSV', bytes) }, { nx: 20, ny: 10 }))).toEqual(
        points(read(CLEAN)),
      );
    }
  });

  it('calibrates each sensor by its own column', () => {
    expect(points(read('900,1900', { calibration: 'T,s0,s1\n20,1000,2400\n70,500,1400' }))).toEqual([
      '0.25 0.5 30',
      '0.75 0.5 45',
    ]);
  });

  it('leaves out the notes of a calibration table', () => {
    expect(points(read('900', { calibration: 'note,T,count\ncold,20,1000\n,70,500' }))).toEqual(['0.5 0.5 30']);
  });

  it('follows the header past a row of units', () => {
    expect(points(read('y,x,T\n-,-,K\n3,8,323.15'))).toEqual(['0.375 0.25 50']);
  });

  it('doubts a grid that an empty line of sensors would make square', () => {
    expect(read(',50\n,51').doubt).toContain('An empty column is left out, so the grid is read as 1 x 2');
    expect(read('50,51,52\n,,\n53,54,55').doubt).toContain('Line 2 is left out');
    expect(read('50,51,\n\n52,53,').doubt).toBeUndefined();
  });

  it('reads three like columns as a grid', () => {
    expect(read('50,51,52\n53,54,55\n56,57,58').format).toBe('3 x 3 grid');
  });

  it('says how it decided', () => {
    expect(read('320,330')).toMatchObject({
      unit: { value: 'kelvin', by: 'detected' },
      topRow: { value: 'first', by: 'assumed' },
    });
    expect(read('x,y,T [K]\n3,4,320').unit).toEqual({ value: 'kelvin', by: 'stated' });
    expect(read('170,180', { unit: 'celsius' }).unit).toEqual({ value: 'celsius', by: 'chosen' });
  });

  it.each<[string, string, Extras?]>([
    ['50,51,52,53\n40,,42,43', 'p.csv, line 2: the reading in column 2 is missing'],
    ['NaN,51,52,53\n40,41,42,43', 'line 1: the reading in column 1 is missing'],
    ['50,51,52,53\n40,41,42,\n40,41,42,43', 'line 2: the reading in column 4 is missing'],
    ['50,51,52\n40,41,42,43\n40,41,42,43', 'line 1: this row has 3 values where the others have 4'],
    ['50,51\n-999,41', 'line 2: the value in column 1 is -999 °C, outside'],
    ['50,51\n52,323', 'line 2: the value in column 2 is 323 °C, outside'],
    ['50 W,51 W', 'is not a unit of temperature'],
    ['170,180', 'choose the unit'],
    ['x,y,frequency\n3,3,310\n7,4,305', 'add a calibration table'],
    ['id,x,y,T\na,3,3,50\nb,7,5,52\nAverage,5,4,51', 'line 4: "Average" sums up'],
    ['a,b,c,mean\n50,51,52,51\n40,41,42,41', 'line 1: "mean" sums up'],
    ['9000,9100', 'add a calibration table'],
    ['51,5,50,8\n49,2,48,75', 'commas seem to mark both'],
    ['30,40,50.5\n31,41,51.5\n35,44,52.5\n38,33,53.5', 'could be x, y and temperature, or a grid'],
    ['x,y,T\n0,0,50\n1,0,50\n0,1,50', 'the reading at x = 1, y = 1 is missing'],
    ['x,y,T\n3,3,50\n3,3,51', 'line 3: (3, 3) already has a reading, on line 2'],
    ['x,y,T\n3,3,50\n7,40,51', 'line 3: (7, 40), read in tiles, lies outside the 20 x 10 array'],
    ['x_mm,y_mm,T\n1,2,50\n3,5,51', 'must give tilePitch'],
    ['x,y,a,b\n1,2,50,51', 'exactly one column'],
    ['a\t320\nb\t321', 'add the .flp'],
    ['u0\t320\nu1\t321', 'p.flp, line 3: "u2" has no temperature in p.csv', { flp: FLP }],
    ['a\t320\nb\t321', 'no name here is a unit of p.flp', { flp: FLP }],
    [`Layer 0:\n${lines(({ i }) => `${i}\t310`)}`, 'choose the number of columns'],
    ['Layer 0:\n0\t310\n2\t310', 'line 3: the reading of cell 1 is missing'],
    ['Layer 0:\n0\t310', 'there is no layer 2', { layer: 2 }],
    [
      '9000,20000',
      'p.csv, line 1: the count in column 2 is 20000, but cal.csv covers 7750 to 10000',
      { calibration: CALIBRATION },
    ],
    [
      '9000,9100',
      'cal.csv, line 3: the counts in column 2 must only fall',
      { calibration: 'T,n\n25,9500\n50,9600\n75,8000' },
    ],
  ])('refuses %j', (text, message, extras) => {
    expect(() => read(text, extras)).toThrow(message);
  });

  it('answers any damaged file with sound readings or a message', () => {
    const seeds = [
      CLEAN,
      `x,y,T\n${lines((c) => `${c.column},${c.y},${c.celsius}`)}`,
      `Layer 0:\n0\t320\n1\t321\n2\t322\n3\t323`,
      lines((c) => `u${c.i}\t${c.kelvin}`),
    ];
    const edits = fc.array(
      fc.tuple(
        fc.nat(120),
        fc.nat(12),
        fc.constantFrom('', '\n', ',', ';', '\t', '-', '0', 'e99', '"', '#', 'x', '__proto__', 'Layer 1:\n'),
      ),
      { maxLength: 4 },
    );
    const damage = (text: string, cuts: [number, number, string][]) =>
      cuts.reduce((t, [at, cut, put]) => t.slice(0, at) + put + t.slice(at + cut), text);
    const property = fc.property(
      fc.constantFrom(...seeds),
      edits,
      edits,
      fc.boolean(),
      (seed, cuts, otherCuts, counts) => {
        try {
          const { readings } = read(damage(seed, cuts), {
            flp: damage(FLP, otherCuts),
            calibration: counts ? damage(CALIBRATION, otherCuts) : undefined,
          });
          expect(readings.length).toBeGreaterThan(0);
          expect(readings.flatMap(Object.values).every(Number.isFinite)).toBe(true);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    );
    fc.assert(property, { seed: 9, numRuns: 3000 });
  });
});
