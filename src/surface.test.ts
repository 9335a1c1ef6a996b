// What programs rely on, a line for each name. surface.txt may only grow: ESCHER_SURFACE=add writes the new lines.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { beforeAll, expect, test } from 'vitest';
import { workshop } from '../interop/support.ts';

const LIST = 'src/surface.txt';
const { escher, put } = workshop();

put('half.blif', '.inputs a b\n.outputs s c\n.names a b s\n01 1\n10 1\n.names a b c\n11 1\n.end\n');
put('words.csv', 'x[0],x[1]\n2,1\n');
put('die.json', '{"boundary": [0, 0, 10, 10], "modules": [[[3, 3], [6, 3], [6, 6], [3, 6]]]}');

/** In order, since one may read what another wrote. Between them they show each key of each command. */
const RUNS = [
  'unwind SORT(2) --test',
  'channels die.json --between 1,1,9,9',
  'dcvs half.blif',
  'fpga half.blif --effort 0.1 -o half.place',
  'thermal half.blif --place half.place --simulate 2x2 --effort 0.05 --curve --routed',
  'silicon SHIFT(2) --word-width 1 --tiny-tapeout tile',
  'simulate SORT(2) --inputs words.csv',
  'unwind SORT(2) --same-as SORT(2)',
  'wafer vgg16 --method poker --seconds 1',
];

async function libraryNames() {
  const names = [];
  for (const [entry, { types }] of Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)) {
    if (!types) continue;
    const index = types.replace('dist/types', 'src').replace('.d.ts', '.ts');
    const program = ts.createProgram([index], { noResolve: true, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const values = await import(/* @vite-ignore */ `../${index}`);
    for (const { name } of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(index)))) {
      names.push(`import ${entry} ${name in values ? 'value' : 'type'} ${name}`);
    }
  }
  return names;
}

function commandNames() {
  const modules = import.meta.glob(['./cli/commands/*.ts', '!**/*.test.ts'], { import: 'default', eager: true });
  return Object.keys(modules).flatMap((path) => {
    const name = /(\w+)\.ts$/.exec(path)[1];
    const flags = escher(name, '--help').match(/(?<=^ {2})(-\w, )?--[\w-]+/gm);
    const forms = [...flags.flatMap((flag) => flag.split(', ')), ...modules[path].formats.map((end) => `-o ${end}`)];
    return forms.map((form) => `escher ${name} ${form}`);
  });
}

function keysOf(value, path = '') {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, field]) => [`${path}.${key}`, ...keysOf(field, `${path}.${key}`)]);
}

function jsonKeys() {
  return RUNS.flatMap((line) => {
    const [name, ...args] = line.split(' ');
    const [summary] = /^\{.*/m.exec(escher(name, ...args, '--json'));
    return keysOf(JSON.parse(summary)).map((key) => `escher ${name} --json ${key}`);
  });
}

function examplePorts() {
  const files = readdirSync('public/examples').filter((file) => file.endsWith('.escher.json'));
  return files.flatMap((file) => {
    const { top, cells } = JSON.parse(readFileSync(`public/examples/${file}`, 'utf8'));
    const shown = cells.filter(({ id }) => !top || id === top.cell);
    return shown.flatMap(({ name, ports }) => ports.map((port) => `example ${file} ${name} ${port.dir} ${port.name}`));
  });
}

let listed, found;
beforeAll(async () => {
  found = new Set([...(await libraryNames()), ...commandNames(), ...jsonKeys(), ...examplePorts()]);
  listed = new Set(readFileSync(LIST, 'utf8').split('\n').filter(Boolean));
  if (process.env.ESCHER_SURFACE !== 'add') return;
  listed = new Set([...listed, ...found].sort());
  writeFileSync(LIST, `${[...listed].join('\n')}\n`);
}, 120_000);

test('every name that was published is still there', () => {
  expect([...listed].filter((line) => !found.has(line))).toEqual([]);
});

test('every new name is on the list (ESCHER_SURFACE=add puts it there)', () => {
  expect([...found].filter((line) => !listed.has(line))).toEqual([]);
});
