import type { ReactNode } from 'react';
import type { Task } from '../../../escher/tutorial/lesson.ts';

export interface Page {
  title: string;
  why: ReactNode;
  actions: ReactNode[];
  /** Where one pane shows at a time, if that changes what to do. */
  onePane?: ReactNode[];
  /** Selects the control that the step begins with. */
  control: string;
}

/** The size at which the learner is asked to unwind the finished cell. */
export const LARGE = 16;

/** What the tutorial says at each step, with the learner's own names for the cell and its parameter. */
export function pagesFor(name: string, n: string): Record<Task | 'grow', Page> {
  const half = <code>{n}/2</code>;
  return {
    cell: {
      title: 'Make a cell',
      why: `A cell is a drawing with a name. Its parameter, ${n}, will be the number of bits.`,
      actions: [
        <>
          Click the <b>+</b> beside <b>Cells</b>, at the far left.
        </>,
        <>
          Name it <code>{name}</code>, keep the parameter <code>{n}</code>, and press Enter.
        </>,
      ],
      onePane: [
        <>
          Tap <b>Draw a first cell</b>, and name it <code>{`${name}(${n})`}</code>.
        </>,
      ],
      control: '.cell-list [aria-label="New cell"]',
    },
    halves: {
      title: 'Put it inside itself',
      why: `This is the recursion: leave each half of the bits to a smaller ${name}.`,
      actions: [
        <>
          Drag <b>{name}</b> from the cell list into the upper left of the drawing.
        </>,
        <>Type {half}, and press Enter.</>,
        <>Do the same at the upper right.</>,
      ],
      onePane: [
        <>
          Take the <b>Subcell</b> tool, choose <b>{name}</b>, tap in the upper left and type {half}.
        </>,
        <>Do the same at the upper right.</>,
      ],
      control: '.cell-row[aria-current="true"]',
    },
    gate: {
      title: 'Add a gate',
      why: `The whole is odd if just one of its halves is. (Never mind that ${name} has no base case yet: that comes last.)`,
      actions: [
        <>
          Drag <b>XOR</b> from the <b>Library</b>, and drop it below the two halves.
        </>,
      ],
      onePane: [
        <>
          Take the <b>Subcell</b> tool, choose <b>XOR</b>, and tap below the two halves.
        </>,
      ],
      control: '.cell-row[data-cell="XOR"]',
    },
    inputs: {
      title: 'Bring the bits in',
      why: 'A bus is one line that stands for many wires. Pins appear where it ends.',
      actions: [
        <>
          Pick the <b>Bus</b> tool, or press B.
        </>,
        <>Drag from the top edge of the drawing down to the top of the left half.</>,
        <>Type its width, {half}, and press Enter.</>,
        <>Drag a second bus to the right half. Its width is known by now.</>,
      ],
      control: '[aria-label="Bus tool"]',
    },
    outputs: {
      title: 'Wire the answers',
      why: 'Each half answers with one bit, and so does the whole.',
      actions: [
        <>
          Pick the <b>Wire</b> tool, or press W.
        </>,
        <>Drag from the pin under the gate down to the bottom edge.</>,
        <>Drag from the bottom of each half to one of the pins on top of the gate.</>,
      ],
      control: '[aria-label="Wire tool"]',
    },
    case: {
      title: 'Stop the recursion',
      why: `One bit cannot be halved, so ${n} = 1 needs a drawing of its own: a base case.`,
      actions: [
        <>
          Click <b>Add base case</b>, beside the problem at the foot of the window.
        </>,
      ],
      control: '.problems li .button:not(.icon-only)',
    },
    base: {
      title: 'Draw the base case',
      why: 'The parity of one bit is that bit.',
      actions: [
        <>
          In the case <code>{n} == 1</code>, drag a wire from the pin on the top edge to the one on the bottom edge.
        </>,
      ],
      control: '[aria-label="Wire tool"]',
    },
    grow: {
      title: 'Unwind it',
      why: 'It works: your circuit was run at 1, 2, 4, 8 and 16 bits, and gave the parity each time.',
      actions: [
        <>
          Above the layout, set <code>{n}</code> to {LARGE} or a larger power of two.
        </>,
      ],
      control: '.parameter .input',
    },
  };
}
