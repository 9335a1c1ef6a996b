import type { RectShape, Scene, Shape } from '../../common/scene.ts';
import type { FullTree } from '../paper/full-tree.ts';
import { controlMatrix, inputMatrix, stateMatrix } from '../paper/matrices.ts';
import { label, LEAF_COLOURS, nameWidth, shortName } from './marks.ts';

const ROW = 20;
const GAP = 30;
/** A longer matrix goes on in further columns. */
const MOST_ROWS = 16;

/** The paper's control, state and input matrices. An entry of the last has the colour of its leaf. */
export function matricesScene({ controls, leaves }: FullTree, inputs: readonly string[]): Scene {
  const names = controls.map((input) => shortName(inputs[input]));
  const shapes: Shape[] = [];
  let left = 0;
  function add<T>(title: string, matrix: T[][], w: number, style: (entry: T) => Partial<RectShape> = () => ({})): void {
    shapes.push(label(left, -14, title, { anchor: 'start', bold: true }));
    const stride = controls.length * w + 8;
    matrix.forEach((entries, row) =>
      entries.forEach((entry, column) => {
        const [x, y] = [left + Math.floor(row / MOST_ROWS) * stride + column * w, (row % MOST_ROWS) * ROW];
        shapes.push({
          kind: 'rect',
          x,
          y,
          w: w - 1,
          h: ROW - 1,
          fill: 'surface',
          label: String(entry),
          ...style(entry),
        });
      }),
    );
    left += Math.max(Math.ceil(matrix.length / MOST_ROWS) * stride, 50) + GAP;
  }
  add('Control', controlMatrix(names), nameWidth(names) + 16);
  add('State', stateMatrix(controls.length), 18);
  add('Input', inputMatrix(controls.length), 26, (minterm) => ({
    fill: LEAF_COLOURS[leaves[minterm]],
    tip: `Minterm ${minterm}\nThe function is ${leaves[minterm]} there.`,
  }));
  return {
    title: 'The control, state and input matrices',
    bounds: [0, -26, left - GAP, Math.min(MOST_ROWS, leaves.length) * ROW],
    layers: [{ shapes }],
    legends: [{ keys: LEAF_COLOURS.map((colour, value) => ({ label: `the function is ${value}`, colour })) }],
  };
}
