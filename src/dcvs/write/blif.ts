import { nameSource, type Cover, type LogicNetlist } from '../../common/logic/netlist.ts';
import { FIRST_BLOCK, type Link } from '../diagram.ts';
import type { DcvsResult } from '../result.ts';

/** The gates as logic: a multiplexer for each block, behind the ports of the function that was read. */
export function netlistOfGates({ name, inputs, gates }: DcvsResult): LogicNetlist {
  const outputs = gates.map((gate) => gate.output);
  const fresh = nameSource([...inputs, ...outputs]);
  // An output that is an input, or is listed twice, has its driver already.
  const driven = new Set(inputs);
  const covers = gates.flatMap(({ output, tree }): Cover[] => {
    if (driven.has(output)) return [];
    driven.add(output);
    const [root] = tree.roots;
    if (root < FIRST_BLOCK) return [{ inputs: [], output, rows: root === 1 ? [''] : [], value: 1 }];
    const nets = tree.blocks.map((_, block) =>
      FIRST_BLOCK + block === root ? output : fresh(`${output}_s${block + 1}`),
    );
    return tree.blocks.map(({ input, low, high }, block) => {
      const children = [low, high].filter((link) => link >= FIRST_BLOCK);
      const row = (select: string, link: Link): string[] =>
        link === 0 ? [] : [select + children.map((child) => (child === link ? '1' : '-')).join('')];
      const pins = [inputs[input], ...children.map((link) => nets[link - FIRST_BLOCK])];
      return { inputs: pins, output: nets[block], rows: [...row('0', low), ...row('1', high)], value: 1 };
    });
  });
  return { name, inputs, outputs, covers, latches: [] };
}
