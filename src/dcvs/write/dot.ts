import { dotString } from '../../common/escape.ts';
import { FIRST_BLOCK, type Link } from '../diagram.ts';
import type { DcvsResult, Gate } from '../result.ts';

function cluster({ output, tree }: Gate, index: number, inputs: string[]): string[] {
  const id = (link: Link): string => `g${index}_${link}`;
  const [root] = tree.roots;
  const ranks = new Map(tree.order.map((input) => [input, [] as string[]]));
  tree.blocks.forEach(({ input }, block) => ranks.get(input)!.push(id(FIRST_BLOCK + block)));
  const body = [
    `label=${dotString(output)};`,
    ...(root < FIRST_BLOCK ? [root] : [0, 1]).map((leaf) => `${id(leaf)} [label="${leaf}", shape=box];`),
    ...tree.blocks.flatMap(({ input, low, high }, block) => {
      const from = id(FIRST_BLOCK + block);
      return [
        `${from} [label=${dotString(inputs[input])}];`,
        `${from} -> ${id(low)} [style=dashed];`,
        `${from} -> ${id(high)};`,
      ];
    }),
    ...[...ranks.values()].map((ids) => `{ rank=same; ${ids.join('; ')}; }`),
  ];
  return [`  subgraph cluster_${index} {`, ...body.map((line) => `    ${line}`), '  }'];
}

/** The trees for Graphviz, roots at the bottom. A dashed edge conducts when its block's input is 0. */
export function writeDot({ name, gates, inputs }: DcvsResult): string {
  const clusters = gates.flatMap((gate, index) => cluster(gate, index, inputs));
  return [`digraph ${dotString(name)} {`, '  rankdir=BT;', ...clusters, '}', ''].join('\n');
}
