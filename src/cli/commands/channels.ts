import { basename, dirname, join } from 'node:path';
import { describeK } from '../../channels/sweep/channel-sweep.ts';
import { METHODS } from '../../channels/decompose.ts';
import type { Floorplan, Net } from '../../channels/floorplan.ts';
import { MAX_DRAWN_CHANNELS } from '../../channels/limits.ts';
import { parseK } from '../../channels/formats/json.ts';
import { filesOfAux, formatOf, openFloorplan, soundFloorplan } from '../../channels/formats/read.ts';
import { DIRECTIONS } from '../../channels/sweep/region.ts';
import { describeRoute } from '../../channels/route/router.ts';
import { analysisScene } from '../../channels/picture/scene.ts';
import { analyseFloorplan, type Decomposition, type Analysis } from '../../channels/analysis.ts';
import { writeGraphDot, writeGraphJson } from '../../channels/formats/write.ts';
import { inFile, InputError, quote } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { sceneToSvgPieces } from '../../common/scene-svg.ts';
import { choiceOption, numberOption, UsageError, type Command, type Invocation } from '../command.ts';
import { readTextFile } from '../files.ts';
import { extensionOf, type TextFile } from '../../common/text.ts';

type Options = Invocation['options'];

function kOption({ k }: Options): number | undefined {
  const value = parseK(k);
  if (k === undefined || value !== undefined) return value;
  throw new UsageError(`-k takes a whole number of 0 or more, or inf, not ${quote(String(k))}`);
}

function netOption({ net, between }: Options, { nets }: Floorplan): Net | undefined {
  if (net !== undefined && between !== undefined) throw new UsageError('give --net or --between, not both');
  if (between !== undefined) {
    const at = String(between)
      .split(',')
      .map((word) => (word.trim() ? Number(word) : NaN));
    if (at.length !== 4 || !at.every(Number.isFinite)) throw new UsageError('--between takes four numbers: X,Y,X,Y');
    return { name: 'the two points', pins: [{ at: [at[0], at[1]] }, { at: [at[2], at[3]] }] };
  }
  if (net === undefined) return undefined;
  const found = nets.find(({ name }) => name === net) ?? nets[Number(net) - 1];
  if (!found) throw new InputError(`there is no net ${quote(String(net))} among ${counted(nets.length, 'net')}`);
  return found;
}

/** A Bookshelf .aux brings the files beside it that it lists, unless one of the same format was given. */
function withListedFiles(files: TextFile[]): TextFile[] {
  const formats: string[] = files.map(formatOf);
  const aux = files[formats.indexOf('.aux')] as TextFile | undefined;
  if (!aux) return files;
  const missing = filesOfAux(aux).filter((name) => !formats.includes(extensionOf(name)));
  return [...files, ...missing.map((name) => readTextFile(join(dirname(aux.name), basename(name))))];
}

function describe({ method, figures: { channels, edges, parts, aspect } }: Decomposition): string {
  const graph = `${counted(channels, 'channel')}, ${counted(edges, 'edge')}, ${counted(parts, 'connected part')}`;
  const [mean, median, worst] = [aspect.mean, aspect.median, aspect.worst].map((ratio) => formatNumber(ratio, 3));
  return `${method}: ${graph}${channels > 0 ? `; aspect ratio: mean ${mean}, median ${median}, worst ${worst}` : ''}`;
}

function report({ floorplan, k, decompositions }: Analysis, { route, congestion }: Decomposition): string {
  const lines = [`${counted(floorplan.modules.length, 'module')}, ${describeK(k)}`, ...decompositions.map(describe)];
  if (route && !route.failure)
    lines.push(`route of length ${formatNumber(route.length)}: ${describeRoute(route).join('; ')}`);
  if (congestion) {
    const routed = `${formatNumber(congestion.routed)} of ${counted(floorplan.nets.length, 'net')}`;
    lines.push(
      `${routed} routed, length ${formatNumber(congestion.length)}, at most ${congestion.mostNets} in a channel`,
    );
  }
  return lines.join('\n');
}

function summarise(analysis: Analysis, { method, figures, route, congestion }: Decomposition): Record<string, unknown> {
  return {
    modules: analysis.floorplan.modules.length,
    k: analysis.k === Infinity ? 'inf' : analysis.k,
    method,
    ...figures,
    before: method === 'cohoon' ? undefined : analysis.decompositions[0].figures,
    route: route && { ...route, branches: route.branches.map((legs) => legs.map((leg) => leg.channel)) },
    nets: congestion && { ...congestion, nets: undefined, density: undefined },
  };
}

const channels: Command = {
  purpose: 'Cut the space between the modules of a floorplan into channels, and give their graph.',
  operands: 'FILE...',
  arity: [1, 8],
  options: {
    k: {
      short: 'k',
      value: 'K|inf',
      help: "extensions that a second extension may reach (default: the file's k, or 0)",
    },
    first: { value: 'DIRECTION', help: 'the edges to extend first: horizontal (default) or vertical' },
    method: { value: 'METHOD', help: 'cohoon (default), or squarer channels by merge or best' },
    shrink: { value: 'LENGTH', help: 'take this much off each side of every module first' },
    between: { value: 'X,Y,X,Y', help: 'route between two points' },
    net: { value: 'NAME', help: 'route one net, given by its name or its number from 1' },
    congestion: { help: 'route all nets, and shade the SVG by congestion' },
  },
  formats: ['.json', '.svg', '.dot'],
  example: 'escher channels chip.blocks chip.pl -k 1 --shrink 1 -o channels.json -o channels.svg',
  run({ operands, options, formats, progress, warn }) {
    const k = kOption(options);
    const method = choiceOption(options, 'method', METHODS, 'cohoon');
    const first = choiceOption(options, 'first', DIRECTIONS, 'horizontal');
    const shrink = numberOption(options, 'shrink', { min: 0 }) ?? 0;
    const opened = openFloorplan(withListedFiles(operands.map(readTextFile)));
    opened.warnings.forEach(warn);
    const floorplan = soundFloorplan(opened);
    const [net, allNets] = [netOption(options, floorplan), options.congestion === true];
    if (allNets && floorplan.nets.length === 0) throw new InputError('there are no nets to route; give a .nets file');
    const methods = [...new Set(['cohoon', method] as const)];
    const request = { floorplan, shrink, k: k ?? opened.k ?? 0, first, methods, net, allNets };
    const analysis = inFile(opened.file, () => analyseFloorplan(request, ({ text }) => progress(text)));
    analysis.warnings.forEach(warn);
    const result = analysis.decompositions[methods.length - 1];
    if (formats.includes('.svg') && result.figures.channels > MAX_DRAWN_CHANNELS) {
      warn(`the SVG shows only the modules, since it draws at most ${counted(MAX_DRAWN_CHANNELS, 'channel')}`);
    }
    return {
      summary: { ...summarise(analysis, result), warnings: [...opened.warnings, ...analysis.warnings] },
      text: report(analysis, result),
      failure: result.route?.failure && `there is no route: ${result.route.failure}`,
      write(format) {
        if (format === '.json') return writeGraphJson(result.graph);
        if (format === '.dot') return writeGraphDot(result.graph, floorplan);
        return sceneToSvgPieces(
          analysisScene(analysis, result, { shading: allNets ? 'congestion' : 'plain', graph: !allNets }),
        );
      },
    };
  },
};

export default channels;
