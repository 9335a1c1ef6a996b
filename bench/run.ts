// npm run bench -- [SUITE...] [--data FOLDER] [--only PATTERN] [--long]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { Bench, Suite } from './suite.ts';

const modules = import.meta.glob<Suite>('./*.bench.ts', { import: 'default' });
const suites = new Map(Object.entries(modules).map(([path, load]) => [path.slice(2, -'.bench.ts'.length), load]));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { data: { type: 'string' }, only: { type: 'string' }, long: { type: 'boolean' } },
});

function show(value: string | number): string {
  if (typeof value === 'string') return value;
  return value.toLocaleString('en-US', Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : {});
}

const bench: Bench = {
  data: values.data,
  long: values.long ?? false,
  wants: (name) => values.only === undefined || new RegExp(values.only).test(name),
  table(title, rows) {
    if (rows.length === 0) return;
    const heads = [...new Set(rows.flatMap(Object.keys))];
    const lines = [heads, heads.map(() => '---'), ...rows.map((row) => heads.map((head) => show(row[head] ?? '')))];
    console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n')}\n`);
  },
  target(label, measured, relation, bound) {
    const met = relation === '<=' ? measured <= bound : measured >= bound;
    if (!met) process.exitCode = 1;
    console.log(`${met ? 'met   ' : 'MISSED'} ${label}: ${show(measured)} (target ${relation} ${show(bound)})`);
  },
};

const unknown = positionals.find((name) => !suites.has(name));
if (unknown) {
  console.error(`No suite "${unknown}". There are: ${[...suites.keys()].join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`);
for (const [name, load] of suites) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  console.log(`\n## ${name}`);
  const suite = await load();
  await suite(bench);
}
