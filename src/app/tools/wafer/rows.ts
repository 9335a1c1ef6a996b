import { inputsOf, inputWord, type KernelRow } from '../../../wafer/formats/kernel-table.ts';

function replaceInput(rows: KernelRow[], name: string, others: string[]): KernelRow[] {
  const word = inputWord(name);
  return rows.map((row) => {
    const inputs = inputsOf(row);
    if (!inputs.includes(word)) return row;
    return { ...row, inputs: [...new Set(inputs.flatMap((input) => (input === word ? others : input)))].join(' ') };
  });
}

/** The kernels that it feeds follow the new name. */
export function renameRow(rows: KernelRow[], index: number, name: string): KernelRow[] {
  const renamed = rows.with(index, { ...rows[index], name });
  // A blank or taken name is refused later; following it would lose track of the edges.
  const usable = name !== '' && rows.every((row) => row.name !== name);
  const shared = renamed.some((row) => row.name === rows[index].name);
  return usable && !shared ? replaceInput(renamed, rows[index].name, [inputWord(name)]) : renamed;
}

/** The kernels that it fed get its inputs instead. */
export function removeRow(rows: KernelRow[], index: number): KernelRow[] {
  return replaceInput(rows.toSpliced(index, 1), rows[index].name, inputsOf(rows[index]));
}

/** Puts a copy of a kernel between it and those that it feeds. */
export function repeatRow(rows: KernelRow[], index: number): KernelRow[] {
  const { name: original } = rows[index];
  const taken = new Set(rows.map((row) => row.name));
  let count = 2;
  while (taken.has(`${original}_${count}`)) count++;
  const copy = { ...rows[index], name: `${original}_${count}`, inputs: inputWord(original) };
  return replaceInput(rows, original, [inputWord(copy.name)]).toSpliced(index + 1, 0, copy);
}
