// The rules about whole folders, which dependency-cruiser cannot state. `imports` holds pairs of paths: [from, to].
import { posix } from 'node:path';

const MOST_FILES = 20;

/** The two sibling folders that an import runs between, unless one end is a file of the folder that holds both. */
function siblingsOf(from, to) {
  const [a, b] = [from, to].map((path) => posix.dirname(path).split('/'));
  const fork = a.findIndex((name, i) => name !== b[i]);
  return fork >= 0 && fork < b.length ? [a, b].map((names) => names.slice(0, fork + 1).join('/')) : undefined;
}

export function mutualImports(imports) {
  const witnesses = new Map();
  for (const [from, to] of imports) {
    const siblings = siblingsOf(from, to);
    if (siblings) witnesses.set(siblings.join(' and '), { siblings, text: `${from} imports ${to}` });
  }
  return [...witnesses].flatMap(
    ([
      pair,
      {
        siblings: [a, b],
        text,
      },
    ]) => {
      const back = a < b && witnesses.get(`${b} and ${a}`);
      return back ? [`${pair} import each other:\n  ${text}\n  ${back.text}`] : [];
    },
  );
}

export function crowdedFolders(files) {
  const counts = new Map();
  for (const folder of files.map(posix.dirname)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  return [...counts]
    .filter(([, count]) => count > MOST_FILES)
    .map(([folder, count]) => `${folder} has ${count} source files; split it to ${MOST_FILES} or fewer`);
}
