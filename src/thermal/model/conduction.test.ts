import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { textFile } from '../../common/text.ts';
import { Conduction } from './conduction.ts';
import { readDie } from './die.ts';

const network = { lateral: 0.02, vertical: 0.005, packageResistance: 1, ambient: 25 };

describe('Conduction', () => {
  it('gives the reference temperatures for 0.1 W in a corner of 3 x 3 tiles', () => {
    const map = new Conduction({ ...network, nx: 3, ny: 3 }).temperatures(Float64Array.of(0.1, 0, 0, 0, 0, 0, 0, 0, 0));
    expect([...map].map((t) => t.toFixed(4)).join(' ')).toBe(
      '29.6004 27.6629 26.9598 27.6629 27.0692 26.7217 26.9598 26.7217 26.5415',
    );
  });

  it.each([
    [1, 1],
    [1, 6],
    [5, 1],
    [2, 2],
    [7, 4],
    [6, 11],
    [13, 9],
  ])('balances the heat at every tile of %i x %i', (nx, ny) => {
    const random = new Random(nx);
    const power = Float64Array.from({ length: nx * ny }, () => random.next());
    const rise = new Conduction({ ...network, nx, ny }).localRise(power);
    power.forEach((watts, i) => {
      const neighbours = [i % nx > 0 ? i - 1 : -1, i % nx < nx - 1 ? i + 1 : -1, i - nx, i + nx].filter(
        (j) => j >= 0 && j < nx * ny,
      );
      const sideways = neighbours.reduce((total, j) => total + network.lateral * (rise[i] - rise[j]), 0);
      expect(sideways + network.vertical * rise[i]).toBeCloseTo(watts, 9);
    });
  });
});

describe('readDie', () => {
  const read = (text: string) => readDie(textFile('die.json', text));

  it('takes the fields that are there', () => {
    expect(read('{"name": "x", "__proto__": 1, "ambient": 40, "tilePitch": 4e-4}')).toEqual({
      ambient: 40,
      tilePitch: 0.0004,
    });
  });

  it.each([
    [
      '{\n"dieThickness": 0.15}',
      'die.json, line 2: dieThickness must be a number from 0.000001 to 0.005, in m; it is 0.15',
    ],
    ['{"ambient": 298.15}', 'ambient must be'],
    ['{"ambient": "warm"}', 'it is "warm"'],
    ['{"pitch": 1}', 'needs some of tilePitch'],
    ['null', 'needs some of'],
    ['{"ambient": 25,\n\n,}', 'line 3: this is not valid JSON'],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });
});
