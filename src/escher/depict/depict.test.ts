import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Desk, example } from '../../app/editor/testing/desk.ts';
import { sceneToSvg } from '../../common/scene-svg.ts';
import { grown, touches } from '../../common/geometry/plane.ts';
import { renameCell } from '../edit/text/rename.ts';
import { depict } from './depict.ts';

const textsOf = ({ scene }) => scene.layers.flatMap(({ shapes }) => shapes.flatMap(({ text }) => text ?? []));

describe('a drawing', () => {
  it("shows a bus's width and a group's three members, with values where there is a scope", () => {
    const desk = new Desk(example('sort')).open('MERGE');
    const texts = textsOf(depict(desk.sheet, desk.address));
    expect(texts).toEqual(expect.arrayContaining(['MERGE(n)', 'n/2', 'CMP[0]', 'CMP[*]', 'CMP[n−1]', 'y : 2n']));
    expect(texts.filter((text) => text.startsWith('='))).toEqual([]);
    const valued = textsOf(depict(desk.sheet, desk.address, undefined, new Map([['n', 8]])));
    expect(valued).toEqual(expect.arrayContaining(['= 4', '= MERGE(4)', '= 16']));
  });

  it('keeps a hostile name as text', () => {
    const desk = Desk.blank();
    desk.apply((design) => renameCell(design, desk.cell, '<script>'));
    expect(sceneToSvg(depict(desk.sheet, desk.address).scene)).not.toContain('<script>');
  });

  it('has no label on top of another, in any example', () => {
    const files = readdirSync('public/examples').flatMap((file) => /^(.*)\.escher\.json$/.exec(file)?.[1] ?? []);
    const clashes = files.flatMap((file) => {
      const desk = new Desk(example(file));
      return desk.design.cells.flatMap(({ name, cases = [undefined] }) =>
        cases.flatMap((_, index) => {
          const { labels } = depict(desk.open(name, index).sheet, desk.address);
          const clashing = labels.filter((a) => labels.some((b) => a !== b && touches(grown(a, -0.02), b)));
          return clashing.map(({ field }) => `${file}, ${name}, case ${index}: ${field.kind} ${field.id}`);
        }),
      );
    });
    expect(files.length).toBeGreaterThan(4);
    expect(clashes).toEqual([]);
  });
});
