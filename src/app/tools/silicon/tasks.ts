import { zipSync } from 'fflate';
import { drawnFamilyOf, drawnLogicOf } from '../../../escher/export/drawn-logic.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import { InputError } from '../../../common/errors.ts';
import { libraryOf } from '../../../silicon/cells/built-in.ts';
import { makeChip, type Progress } from '../../../silicon/flow/flow.ts';
import { summarise, warningsOf, type Summary } from '../../../silicon/flow/summary.ts';
import type { CellFile } from '../../../silicon/library/load.ts';
import type { Chip } from '../../../silicon/model/chip.ts';
import { tapeOut } from '../../../silicon/tapeout/project.ts';

export interface Request {
  design: Design;
  call: Call;
  wordWidth: number;
  /** None for the built-in cells. */
  cells: readonly CellFile[];
  seed: number;
}

export interface Made {
  chip: Chip;
  summary: Summary;
  warnings: string[];
  /** A Tiny Tapeout project. */
  zip?: Uint8Array<ArrayBuffer>;
}

function die({ design, call, wordWidth, cells, seed }: Request, report?: (progress: Progress) => void): Made {
  const [logic, library] = [drawnLogicOf(design, call, wordWidth), libraryOf(cells)];
  const chip = makeChip(logic, library, { seed, report });
  return { chip, summary: summarise(chip), warnings: warningsOf(chip, library) };
}

function tile({ design, call, wordWidth, cells, seed }: Request, report: (progress: Progress) => void): Made {
  const library = libraryOf(cells);
  const { chip, files } = tapeOut(drawnFamilyOf(design, call, wordWidth), library, { seed, report });
  const entries = [...files].map(([path, content]) => [
    path,
    typeof content === 'string' ? new TextEncoder().encode(content) : content,
  ]);
  const zip = zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
  return { chip, summary: summarise(chip), warnings: warningsOf(chip, library), zip };
}

export const tasks = {
  die,
  tile,
  /** Throws if the files are no library. */
  name: (cells: readonly CellFile[]): string => libraryOf(cells).name,
  /** Nothing for a circuit that cannot be a chip. */
  measure(request: Request): Partial<Record<'coreArea' | 'delay' | 'highestClock', number>> {
    try {
      const { coreArea, delay, highestClock } = die(request).summary;
      return { coreArea, delay, highestClock };
    } catch (error) {
      if (error instanceof InputError) return {};
      throw error;
    }
  },
};
