import { counted, formatNumber } from '../../common/format.ts';
import { countColours } from '../gambit/colouring.ts';
import type { Level } from '../gambit/level.ts';
import { halfPerimeterLength } from '../placement.ts';
import type { FpgaResult, Milestone } from '../result.ts';
import { usedWidth } from '../routing.ts';
import { routedDrawing, placementDrawing, type Drawing } from './drawings.ts';
import { levelDrawing, PHASES, type Phase } from './levels.ts';

export interface Step {
  title: string;
  /** One sentence. */
  caption: string;
  draw(): Drawing;
}

function levelWords({ partitions, thumbnails, terminals, colours }: Level, phase: Phase): [string, string] {
  const crossing = counted(new Set(thumbnails.map(({ net }) => net)).size, 'net');
  const tracks = countColours(colours);
  const words: Record<Phase, [string, string]> = {
    partition: [
      'partition',
      `Annealing shares the blocks among ${counted(partitions.length, 'partition')}, so that nets cross few lines.`,
    ],
    thumbnails: [
      'thumbnails',
      `Each of ${crossing} takes the shortest tree that ${tracks > 0 ? 'has room for a colour and ' : ''}best evens out the lines' loads.`,
    ],
    terminals: [
      'virtual terminals',
      `A minimum-cost matching picks the switch block for each of ${counted(terminals.length, 'crossing')}.`,
    ],
    colouring: [
      'conflict graph',
      `Nets that share a channel are joined, and ${tracks > 0 ? `recolouring the graph leaves ${counted(tracks, 'colour')}` : 'Spiffy leaves their colours to the end'}.`,
    ],
  };
  return words[phase];
}

function gambitSteps(result: FpgaResult): Step[] {
  const { circuit, placement, routing, levels, width } = result;
  const levelSteps = levels.flatMap((level) =>
    PHASES.map((phase): Step => {
      const [name, caption] = levelWords(level, phase);
      return {
        title: `Level ${level.depth}: ${name}`,
        caption,
        draw: () => levelDrawing(circuit, placement.architecture, level, phase),
      };
    }),
  );
  return [
    ...levelSteps,
    {
      title: 'Base cases',
      caption:
        'In each region of at most 2 x 2 tiles, the blocks take their best order and each net its cheapest route, found exactly.',
      draw: () => routedDrawing(circuit, result, width, 'routing'),
    },
    {
      title: 'Colours are tracks',
      caption: `No edge joins two nets of one colour, so ${counted(usedWidth(routing), 'colour')} make a routing on as many tracks.`,
      draw: () => routedDrawing(circuit, result, width, 'conflicts'),
    },
  ];
}

function milestoneStep({ circuit }: FpgaResult, milestone: Milestone): Step {
  if (milestone.kind === 'annealing') {
    const { placement, fraction } = milestone;
    const length = formatNumber(halfPerimeterLength(circuit, placement));
    return {
      title: fraction < 1 ? `Annealing, ${Math.round(100 * fraction)}%` : 'Annealed',
      caption: `Blocks swap at random, less and less often for the worse; the nets' half-perimeters now sum to ${length} tiles.`,
      draw: () => placementDrawing(circuit, placement),
    };
  }
  const { layout, kind } = milestone;
  const width = kind === 'failed' ? layout.routing.width : usedWidth(layout.routing);
  const wires = counted(layout.routing.segment.length, 'wire');
  const [title, caption] = {
    routed: [
      `Routed at width ${width}`,
      `Nets bid for shared wires, and the same prices move any block that is free to move, until ${wires} carry one net each.`,
    ],
    failed: [
      `Width ${width} is too narrow`,
      `The bidding ends with ${counted(layout.excess, 'clash', 'clashes')} left, so the search goes no lower.`,
    ],
    polished: ['Polished', `With sharing forbidden, a last anneal of the routed chip leaves ${wires}.`],
  }[kind];
  return {
    title,
    caption,
    draw: () => routedDrawing(circuit, layout, width, kind === 'failed' ? 'congestion' : 'routing'),
  };
}

/** The phases of the run that gave a result. */
export function stepsOf(result: FpgaResult): Step[] {
  return result.method === 'gambit'
    ? gambitSteps(result)
    : result.milestones.map((milestone) => milestoneStep(result, milestone));
}
