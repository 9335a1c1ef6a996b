import { countingWords, evaluatorOf } from '../common/logic/evaluate.ts';
import type { LogicNetlist } from '../common/logic/netlist.ts';
import { clamp } from '../common/maths/clamp.ts';
import { Random } from '../common/random.ts';
import { evaluateWords, randomPathTo, type Diagram } from './diagram.ts';
import { coverSymbols } from './functions.ts';

const WORK = 20_000_000;
const ROUNDS = { least: 2, sampled: 64, most: 2048 };

/** 32 random vectors, each steered down a random path of one tree. */
function steeredWords(inputCount: number, trees: Diagram[], round: number, random: Random): Int32Array {
  const words = Int32Array.from({ length: inputCount }, () => random.int(2 ** 32));
  for (let lane = 0; lane < 32; lane++) {
    const tree = trees[((32 * round + lane) >> 1) % trees.length];
    for (const [input, high] of randomPathTo(tree, lane & 1, random)) {
      words[input] = (words[input] & ~(1 << lane)) | (Number(high) << lane);
    }
  }
  return words;
}

/**
 * A check of trees against the netlist that `withBounds` made, by simulation, which shares no code with the search.
 * It tries every vector where that is quick. It returns whether it did, and throws if a tree is wrong.
 */
export function verifierOf(bounded: LogicNetlist): (trees: Diagram[]) => boolean {
  const evaluate = evaluatorOf(bounded);
  const inputCount = bounded.inputs.length;
  const symbols = coverSymbols(bounded);
  return (trees) => {
    const cost = trees.reduce((sum, tree) => sum + 2 * tree.blocks.length + 8, symbols);
    const affordable = clamp(WORK / cost, ROUNDS.least, ROUNDS.most);
    const exhaustive = 2 ** inputCount <= 32 * affordable;
    const rounds = exhaustive ? 2 ** inputCount / 32 : Math.min(ROUNDS.sampled, affordable);
    const random = new Random(1);
    for (let round = 0; round < rounds; round++) {
      const words = exhaustive ? countingWords(inputCount, round) : steeredWords(inputCount, trees, round, random);
      const { outputs } = evaluate(words);
      trees.forEach((tree, index) => {
        const value = evaluateWords(tree, words);
        if (outputs[3 * index + 1] & ~value || value & ~outputs[3 * index + 2]) {
          throw new Error(`the tree for ${bounded.outputs[3 * index]} does not compute its function`);
        }
      });
    }
    return exhaustive;
  };
}
