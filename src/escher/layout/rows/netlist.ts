import { SIDES, type Side } from '../../model/design.ts';
import { compose, orientPoint, orientSide, orientSize, pointOnSide } from '../../model/orientation.ts';
import { endOf, normalAxis, type Axis, type End, type Pair } from '../axis.ts';
import type { Block } from '../layout.ts';
import type { BlockNets } from '../plan/block-nets.ts';
import type { Opened } from '../plan/dissolve.ts';
import { sideLanes, type SideLanes } from '../plan/side-lanes.ts';

export interface Pin {
  cell: number;
  net: number;
  /** 1 on a cell's top or bottom, and 0 on its left or right; `end` says which. */
  normal: Axis;
  end: End;
  offset: number;
  drives: boolean;
}

export interface Cell {
  width: number;
  height: number;
  pins: Pin[];
  /** Those of its left and of its right side. */
  sidePins: Pair<Pin[]>;
  /** Whether it follows the cell before it in a group. */
  follows: boolean;
}

/** The flat circuit, turned so that its rows are horizontal. */
export interface Netlist {
  cells: Cell[];
  /** The pins of each net. */
  nets: Pin[][];
  /** The net of each lane of the top. */
  laneNets: Int32Array;
  /** By axis and end. */
  sides: Pair<Pair<SideLanes>>;
}

/** `flow` is the axis along which rows follow each other. If that is x, the circuit is mirrored in its diagonal. */
export function netlistOf({ node, parts }: Opened, blocks: Block[], nets: BlockNets, flow: Axis): Netlist {
  const turn = flow === 1 ? 'R0' : 'M270';
  const netAt = (terminal: number): number => nets.pieceNets[nets.terminalPieces[terminal]];
  const pinsOf = Array.from({ length: nets.netCount }, (): Pin[] => []);
  const cells = parts.map((part, cell): Cell => {
    const block = blocks[cell];
    const orientation = compose(turn, part.orientation);
    const pins: Pin[] = [];
    for (const { side, dir, firstLane, lanes } of block.node.ports) {
      const placed = orientSide(side, orientation);
      const [normal, end] = [normalAxis(placed), endOf(placed)];
      for (let lane = firstLane; lane < firstLane + lanes; lane++) {
        const { x, y } = orientPoint(pointOnSide(block, side, block.laneOffsets[lane]), block, orientation);
        const net = netAt(nets.firstTerminals[cell] + lane);
        const pin = { cell, net, normal, end, offset: normal === 0 ? y : x, drives: dir === 'out' };
        pins.push(pin);
        pinsOf[net].push(pin);
      }
    }
    const onSide = (end: End): Pin[] => pins.filter((pin) => pin.normal === 0 && pin.end === end);
    const { width, height } = orientSize(block, orientation);
    return { width, height, pins, sidePins: [onSide(0), onSide(1)], follows: part.instance.member > 0 };
  });
  const [north, west, south, east] = SIDES.map((side: Side) => sideLanes(node.info, orientSide(side, turn)));
  const laneNets = new Int32Array(node.info.lanes).map((_, lane) => netAt(lane));
  return {
    cells,
    nets: pinsOf,
    laneNets,
    sides: [
      [west, east],
      [north, south],
    ],
  };
}

/** Where a pin lies from its cell's left edge. */
export function pinX({ normal, end, offset, cell }: Pin, cells: Cell[]): number {
  return normal === 1 ? offset : end === 0 ? -1 : cells[cell].width + 1;
}
