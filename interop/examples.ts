import { InputError } from '../src/common/errors.ts';
import { requiredArguments, withDefaults } from '../src/escher/model/scope.ts';
import { EXAMPLES, layoutOf } from '../src/escher/simulate/testing.ts';

/** The call that each example opens with, by the example's name. */
export const TOPS = EXAMPLES.filter(({ top }) => top).map(
  (design) => [design.name, { design, call: design.top }] as const,
);

/** The cell at each of these sizes where it unwinds and has outputs. One size stands for all the arguments. */
export function atSizes({ design, call }, sizes) {
  const cell = design.cells.find(({ id }) => id === call.cell);
  return sizes.flatMap((size) => {
    const subject = {
      design,
      call: { cell: cell.id, args: withDefaults(cell, Array(requiredArguments(cell)).fill(size)) },
    };
    try {
      return layoutOf(subject).top.node.ports.some(({ dir, lanes }) => dir === 'out' && lanes > 0) ? [subject] : [];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}
