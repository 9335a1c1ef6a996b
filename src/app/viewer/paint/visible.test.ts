import { expect, it } from 'vitest';
import { layoutFile } from '../../../escher/layout/layout-file.ts';
import { randomDesign } from '../../../escher/testing/random-design.ts';
import { unwind } from '../../../escher/layout/unwinder.ts';
import { boundsOf, flatNet, pathOf, topCopy, walkCopies } from '../../../escher/inspect/copies.ts';
import { visitSegments } from './pen.ts';
import { findVisible } from './visible.ts';
import { pick } from '../pick.ts';

const layouts = Array.from({ length: 30 }, (_, seed) => {
  const design = randomDesign(seed + 1);
  return unwind(design, design.top, { compact: seed % 3 > 0 }).layout;
});
const pathText = (copy) =>
  pathOf(copy)
    .map(({ name }) => name)
    .join('/');

it('finds the cells, wires and nets of the flat layout by walking the graph', () => {
  for (const layout of layouts) {
    const [cells, wires] = [[], []];
    const view = { x: 0, y: 0, scale: 1, width: layout.top.width, height: layout.top.height };
    walkCopies(topCopy(layout), (copy) => {
      if (copy.node.kind === 'basic') cells.push(`${pathText(copy)} ${boundsOf(copy)}`);
      else if (copy.region < 0)
        visitSegments(view, copy.placed, (x0, y0, x1, y1, net) =>
          wires.push(`${flatNet(copy.placed, net)} ${[x0, x1]} ${[y0, y1]}`),
        );
      return true;
    });
    const flat = layoutFile(layout);
    const span = ({ from, to }, axis) => [from[axis], to[axis]].sort((a, b) => a - b);
    expect(cells.sort()).toEqual(flat.cells.map(({ path, box }) => `${path} ${box}`).sort());
    expect(wires.sort()).toEqual(flat.wires.map((wire) => `${wire.net} ${span(wire, 0)} ${span(wire, 1)}`).sort());
  }
});

it('culls no cell that is in view, and picks the one under the pointer', () => {
  const scale = 10;
  for (const layout of layouts) {
    for (const { path, box } of layoutFile(layout).cells.slice(0, 40)) {
      const at = { x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 };
      const pen = { ratio: 1, scale, x: -at.x * scale, y: -at.y * scale, width: 1, height: 1 };
      expect(findVisible(pen, layout, Infinity).cells.map(pathText)).toEqual([path]);
      expect(pathText(pick(topCopy(layout), at, scale, Infinity).copy)).toBe(path);
    }
  }
});
