import { describe, expect, it } from 'vitest';
import { Random } from '../../common/random.ts';
import { statistics } from '../grid.ts';
import { influence, ThermalWeights } from './weights.ts';

const printed = (field: Float64Array) => [...field].map((w) => w.toFixed(4)).join(' ');

function byDefinition(temperatures: Float64Array, nx: number, radius: number, normalised: boolean) {
  return temperatures.map((own, i) => {
    let [total, pull] = [0, 0];
    temperatures.forEach((other, j) => {
      const [dx, dy] = [Math.abs((i % nx) - (j % nx)), Math.abs(Math.floor(i / nx) - Math.floor(j / nx))];
      const k = Math.max(dx, dy) <= radius ? influence(dx, dy) : 0;
      total += k;
      pull += k * other;
    });
    return normalised ? (own + pull) / (1 + total) : own + pull - total * own;
  });
}

describe('ThermalWeights', () => {
  it("reproduces the paper's worked example, before and after its swap", () => {
    const temperatures = Float64Array.of(76, 78, 76, 72, 78, 80, 78, 72, 76, 78, 76, 74, 72, 72, 74, 73);
    const field = new ThermalWeights(temperatures, { nx: 4, ny: 4 }, 1, false);
    expect(printed(field.weights)).toBe(
      '76.6768 77.7500 76.0000 72.7652 77.7500 78.2929 76.5581 73.3536 76.0000 76.5581 75.6906 74.0518 72.7652 73.3536 74.0518 73.3826',
    );
    expect(field.cost()).toBeCloseTo(78.2929 * (78.2929 - 72.7652), 1);
    field.swap(5, 10);
    expect(printed(field.weights)).toBe(
      '76.5000 77.2500 75.8232 72.7652 77.2500 77.1768 76.5581 73.5303 75.8232 76.5581 76.8068 74.5518 72.7652 73.5303 74.5518 73.5594',
    );
  });

  it('makes a lone hot tile the lightest at a radius of 14, unless normalised', () => {
    const temperatures = new Float64Array(29 * 29).fill(50).fill(60, 420, 421);
    const weightsOf = (normalised: boolean) =>
      new ThermalWeights(temperatures, { nx: 29, ny: 29 }, 14, normalised).weights;
    expect(weightsOf(false)[420]).toBeCloseTo(39.9986, 4);
    expect(weightsOf(true)[420]).toBe(statistics(weightsOf(true)).peak);
  });

  it.each([
    [0, false],
    [3, false],
    [3, true],
    [14, true],
  ])('keeps to the definition through swaps, r = %i, normalised %s', (radius, normalised) => {
    const random = new Random(radius);
    const field = new ThermalWeights(
      Float64Array.from({ length: 21 * 18 }, () => 40 + 30 * random.next()),
      { nx: 21, ny: 18 },
      radius,
      normalised,
    );
    for (let i = 0; i < 200; i++) {
      field.swap(random.int(21 * 18), random.int(21 * 18));
      const { peak, least } = statistics(field.weights);
      expect(field.cost()).toBe(peak * (peak - least));
    }
    byDefinition(field.temperatures, 21, radius, normalised).forEach((w, i) =>
      expect(field.weights[i]).toBeCloseTo(w, 8),
    );
  });
});
