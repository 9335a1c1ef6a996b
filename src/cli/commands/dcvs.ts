import { inFile } from '../../common/errors.ts';
import { oneLine } from '../../common/escape.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { textFile } from '../../common/text.ts';
import { readFunction, solveDcvs, summarise, writeDcvs, type DcvsFormat, type DcvsSummary } from '../../dcvs/index.ts';
import { METHODS, type GateSummary } from '../../dcvs/result.ts';
import { DCVS_FORMATS } from '../../dcvs/write/write.ts';
import { choiceOption, numberOption, textOption, UsageError, type Command } from '../command.ts';
import { readTextFile } from '../files.ts';

function proof(optimal: boolean): string {
  return optimal ? 'proven optimal' : 'not proven optimal';
}

function gateLine({ output, blocks, optimal, orderFromLeaves, rotations }: GateSummary): string {
  const order = blocks > 0 ? `; from the leaves: ${orderFromLeaves.join(' ')}` : '; a constant';
  const tried = rotations ? `; rotations: ${rotations.map((size) => size ?? 'skipped').join(', ')}` : '';
  return oneLine(`  ${output}: ${counted(blocks, 'block')}, ${proof(optimal)}${order}${tried}`);
}

function describe(summary: DcvsSummary): string {
  const { name, method, blocks, nfets, pfets, aoiNfets, cuddNodes } = summary;
  const aoi =
    aoiNfets === null
      ? 'too large to count'
      : `${counted(aoiNfets, 'nFET')}, ${summary.aoiMinimal ? 'minimal' : 'irredundant'}`;
  const shared = cuddNodes === null ? 'too large' : `${counted(cuddNodes, 'node')}, ${proof(summary.cuddOptimal)}`;
  return [
    `${oneLine(name)}: ${counted(summary.inputs, 'input')}, ${counted(summary.outputs, 'output')}, method ${method}`,
    ...summary.gates.map(gateLine),
    `${counted(blocks, 'block')}, ${proof(summary.optimal)}: ${counted(nfets, 'nFET')} + ${formatNumber(pfets)} pFETs = ${counted(summary.transistors, 'transistor')}`,
    `AOI baseline: ${aoi}`,
    `CUDD's count (outputs shared, complement edges; not a circuit): ${shared}`,
  ].join('\n');
}

const command: Command = {
  purpose: 'Finds the smallest DCVS pull-down tree for each output of a PLA, BLIF, .eqn, truth table or expression.',
  operands: 'FILE',
  arity: [0, 1],
  options: {
    method: { value: 'NAME', help: `${METHODS.join(', ')} (default best); rotations is the paper's` },
    expression: {
      short: 'e',
      value: 'TEXT',
      help: `the function itself in place of FILE, such as "f = A'B + C" or 10010011`,
    },
    inputs: { value: 'N|NAMES', help: "a truth table's inputs: how many from the left, or their names as in A,B,C" },
    top: { value: 'NAME', help: 'the top model of a BLIF file that has several' },
    'dont-cares': { help: "let don't-cares shrink the trees; otherwise they count as 0" },
    effort: { value: 'X', help: 'scales the work that a search may do (default 1)' },
  },
  formats: DCVS_FORMATS,
  example: 'escher dcvs adder.pla -o adder.cir -o adder.svg',
  run({ operands: [path], options, seed, progress, warn }) {
    const method = choiceOption(options, 'method', METHODS, 'best');
    const effort = numberOption(options, 'effort', { min: 0.01, max: 1000 });
    if ((path === undefined) === (options.expression === undefined))
      throw new UsageError('dcvs needs either FILE or --expression');
    const file = path === undefined ? textFile('expression', String(options.expression)) : readTextFile(path);
    const warnings: string[] = [];
    const choices = { top: textOption(options, 'top'), inputs: textOption(options, 'inputs') };
    const netlist = readFunction(file, (warning) => warnings.push(warning), choices);
    warnings.forEach(warn);
    const settings = { method, effort, seed, dontCares: options['dont-cares'] === true };
    const result = inFile(file.name, () =>
      solveDcvs(netlist, settings, ({ text, result: best }) =>
        progress(`${text}: ${counted(summarise(best).blocks, 'block')}`),
      ),
    );
    const summary = summarise(result);
    if (method === 'exact' && !summary.optimal)
      warn('the exact search reached its limit before a proof; this is the best it found');
    return {
      summary: { ...summary, warnings },
      text: describe(summary),
      write: (format) => writeDcvs(result, format as DcvsFormat),
    };
  },
};

export default command;
