import { describe, expect, it } from 'vitest';
import { textFile } from '../../common/text.ts';
import { readProfile, type ProfileChoices } from './profile.ts';

function read(
  text: string,
  { name = 'p.csv', flp, ...choices }: ProfileChoices & { name?: string; flp?: string } = {},
) {
  const files = { profile: textFile(name, text), floorplan: flp ? textFile('p.flp', flp) : undefined };
  const profile = readProfile(files, { nx: 8, ny: 8 }, choices);
  return { ...profile, celsius: profile.readings.map(({ celsius }) => +celsius.toFixed(2)) };
}

const MAP = [
  [41.5, 44.5, 47.5, 43.5],
  [52.5, 66.5, 58.5, 49.5],
  [45.5, 48.5, 46.5, 42.5],
];
const rows = (warmer = 0, between = ',') => MAP.map((row) => row.map((value) => value + warmer).join(between));
const grid = (warmer = 0, between = ',') => `${rows(warmer, between).join('\n')}\n`;
const flir = (n: number) => `Frame ${n},${rows(n - 1).join('\n,')}\n`;

it.each([
  ['FLIR Tools', `File:,D:\\board.jpg\n\nEmissivity:,0.95\nRefl. temp.:,20.0 °C\nDistance:,1.0 m\n\n${flir(1)}`],
  ['FLIR Tools, in German', `Datei:;b.jpg;;;\n\n${flir(1).replaceAll(',', ';').replaceAll('.', ',')}`],
  [
    'ResearchIR',
    `Filename = r.seq\nUnits = Temperature (C)\nTime = 120:10:15:02.5\nFrameNumber = 7\nPreset = 0\nWidth = 4\nHeight = 3\n\n${grid()}`,
  ],
  [
    'InfraTec',
    `[Settings]\nVersion=3\nImageWidth=4\nImageHeight=3\nCalibRange=-40;120\nTempUnit=°C\n\n[Data]\n${grid(0, '\t').replaceAll('.', ',')}`,
  ],
  [
    'Fluke',
    `C:\\IR_0012.IS2\nAll temperatures in °C.\n\n,1,2,3,4,\n${rows()
      .map((row, i) => `${i + 1},${row},`)
      .join('\n')}`,
  ],
])('reads the export of %s', (_, text) => {
  expect(read(text)).toMatchObject({ format: '4 x 3 grid', celsius: MAP.flat(), doubt: undefined });
});

describe('frames', () => {
  it.each([
    ['empty lines', [0, 1, 2].map((n) => grid(n)).join('\n')],
    ['empty lines, with a stray one', [grid(0), grid(1).replace('\n', '\n\n'), grid(2)].join('\n')],
    ['labels in French', [1, 2, 3].map(flir).join('').replaceAll('Frame', 'Cadre')],
    ['comments', [0, 1, 2].map((n) => `# ${n} s\n${grid(n)}`).join('')],
    ['headers', [0, 1, 2].map((n) => `a,b,c,d\n${grid(n)}`).join('')],
    ['labels above', [0, 1, 2].map((n) => `Frame ${n}\nTime: 10:0${n}\n${grid(n, ' ')}`).join('')],
    ['labels beside', [1, 2, 3].map(flir).join('')],
  ])('are parted by %s', (_, text) => {
    expect(read(text)).toMatchObject({ format: '4 x 3 grid', frame: { taken: 3, count: 3 } });
    expect(read(text).celsius[0]).toBe(43.5);
    expect(read(text).doubt).toMatch(/3 frames, and the last was taken.*--frame/);
    expect(read(text, { frame: 1 })).toMatchObject({ celsius: MAP.flat(), doubt: undefined });
    expect(() => read(text, { frame: 4 })).toThrow('no frame 4; the file has 3 frames');
  });

  it("are not taken for HotSpot's layers", () => {
    const moment = (n: number) =>
      `t = 0.0${n}\nLayer 0:\n0\t33${n}\n1\t320\n2\t320\n3\t320\nLayer 1:\n0\t310\n1\t310\n2\t310\n3\t310\n`;
    expect(read(moment(5) + moment(2))).toMatchObject({
      frame: { taken: 2, count: 2 },
      celsius: [58.85, 46.85, 46.85, 46.85],
    });
  });

  it('are suspected where rows repeat, and not where a square has a gap', () => {
    expect(read(grid() + grid(1)).doubt).toMatch('repeat after every 3');
    expect(read('40,41,42,43\n45,46,47,48\n\n50,51,52,53\n55,56,57,58').format).toBe('4 x 4 grid');
    expect(() => read(grid(), { frame: 2 })).toThrow('has 1 frame');
  });
});

it.each([
  'Time (s),left,right\n0,50,60\n5,51,61\n10,52,62',
  'sample;a;b;c\n1;50;60;55\n2;51;61;55',
  'a,b,c,elapsed_ms\n50,60,55,100\n51,61,55,200',
  'when,a,b,c\n2025-03-01 10:00:00,50,60,55\n2025-03-01 10:00:05,51,61,55',
  '10:00:00,50\n10:00:05,51',
  '0,50,60,55\n30,51,61,55\n60,52,62,55',
  'time,0,5,10\ncpu,50,51,52\ngpu,60,61,62',
])('refuses the log %j', (text) => expect(() => read(text)).toThrow('readings over time'));

describe("HotSpot's traces", () => {
  const flp = 'alu 0.001 0.002 0 0\nfpu 0.001 0.002 0.001 0\nspacer 0 0.002 0.002 0';
  const TRACE = 'fpu\talu\n50\t60\n55\t68\n';

  it('give their last temperatures to the floorplan', () => {
    expect(read(TRACE, { name: 'a.ttrace', flp })).toMatchObject({ celsius: [68, 55], frame: { taken: 2 } });
    expect(read(TRACE, { name: 'a.ttrace', flp }).doubt).toMatch('no area: "spacer"');
    expect(read(TRACE, { flp, unit: 'celsius', frame: 1 }).celsius).toEqual([60, 50]);
    expect(read('alu fpu\n333.15 323.15', { flp }).celsius).toEqual([60, 50]);
    expect(() => read(TRACE, { name: 'a.ttrace' })).toThrow('add the floorplan');
  });

  it('are never a map if they may be power', () => {
    expect(() => read(TRACE, { name: 'a.ptrace', flp })).toThrow('power trace');
    expect(() => read(TRACE, { flp })).toThrow('may be a power trace');
    expect(() => read('alu fpu\n1.5 4\n2 4.5')).toThrow('power in watts');
    expect(read(TRACE).doubt).toMatch('If each row is a moment');
    expect(read(grid(), { flp }).doubt).toMatch('p.flp is not used');
  });
});
