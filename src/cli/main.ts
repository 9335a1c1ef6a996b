#!/usr/bin/env node
import { parseArgs } from 'node:util';
import { version } from '../../package.json';
import { InputError, quote } from '../common/errors.ts';
import { extensionOf } from '../common/text.ts';
import { numberOption, outputsOf, UsageError, type Command, type Invocation, type Option } from './command.ts';
import { checkWritable, writeOutput } from './files.ts';

const modules = import.meta.glob<Command>(['./commands/*.ts', '!**/*.test.ts'], { import: 'default' });
const commands = new Map(Object.entries(modules).map(([path, load]) => [path.slice('./commands/'.length, -3), load]));

function optionsOf(command: Command): Record<string, Option> {
  const help = { short: 'h', help: 'show this help' };
  const json = { help: 'print the summary as one JSON object' };
  if (command.formats.length === 0) return { ...command.options, json, help };
  return {
    ...command.options,
    output: {
      short: 'o',
      value: 'FILE',
      repeats: true,
      help: `write ${command.formats.join(' ')}, by extension; may be repeated`,
    },
    json,
    seed: { value: 'N', help: 'seed for random choices (default 1)' },
    help,
  };
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function commandHelp(name: string, command: Command): string {
  const rows = Object.entries(optionsOf(command)).map(([key, { short, value, help }]): [string, string] => [
    `${short ? `-${short}, ` : ''}--${key}${value ? ` ${value}` : ''}`,
    help,
  ]);
  const usage = ['escher', name, command.operands, '[options]'].filter(Boolean).join(' ');
  return `${command.purpose}\n\nUsage: ${usage}\n\n${columns(rows)}\n\nExample: ${command.example}`;
}

async function overview(): Promise<string> {
  const rows: [string, string][] = [];
  for (const [name, load] of commands) rows.push([name, (await load()).purpose]);
  return [
    'Usage: escher [command] [options]    With no command, it serves the editor.',
    columns(rows),
    'Example: escher unwind "SORT(16)" -o sort.svg\nMore: escher COMMAND --help',
  ].join('\n\n');
}

function parse(command: Command, args: string[]): { operands: string[]; values: Record<string, unknown> } {
  const options = Object.fromEntries(
    Object.entries(optionsOf(command)).map(([key, { short, value, repeats = false }]) => [
      key,
      { type: value ? ('string' as const) : ('boolean' as const), multiple: repeats, ...(short && { short }) },
    ]),
  );
  try {
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    return { operands: positionals, values };
  } catch (error) {
    throw new UsageError((error as Error).message.split(/\.\s/)[0]);
  }
}

/** A name from a file must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, ' ');
}

function progress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function main(argv: string[]): Promise<void> {
  if (parseInt(process.versions.node) < 20) throw new InputError(`this needs Node 20 or later, not ${process.version}`);
  if (argv[0] === 'help' && argv.length > 1) return main([argv[1], '--help']);
  if (['--help', '-h', 'help'].includes(argv[0])) return console.log(await overview());
  if (argv[0] === '--version') return console.log(version);
  const [name, ...args] = argv.length === 0 || argv[0].startsWith('-') ? ['serve', ...argv] : argv;
  const command = await commands.get(name)?.();
  if (!command) throw new UsageError(`unknown command ${quote(name)}; try ${[...commands.keys()].join(', ')}`);

  const { operands, values } = parse(command, args);
  if (values.help) return console.log(commandHelp(name, command));
  if (operands.length < command.arity[0]) throw new UsageError(`${name} needs ${command.operands}`);
  if (operands.length > command.arity[1]) throw new UsageError(`unexpected ${quote(operands[command.arity[1]])}`);
  const outputs = outputsOf(values);
  const unknown = outputs.find((path) => !command.formats.includes(extensionOf(path)));
  if (unknown !== undefined) throw new UsageError(`${name} writes ${command.formats.join(' ')}, not ${quote(unknown)}`);
  outputs.forEach(checkWritable);

  const options = values as Invocation['options'];
  const outcome = await command.run({
    operands,
    options,
    formats: outputs.map(extensionOf),
    seed: numberOption(options, 'seed', { min: 0, max: 2 ** 32 - 1, whole: true }) ?? 1,
    progress,
    warn(text) {
      progress('');
      console.error(`warning: ${printable(text)}`);
    },
  });
  progress('');
  for (const path of outputs) if (outcome.write) writeOutput(path, outcome.write(extensionOf(path)));
  console.log(options.json ? JSON.stringify(outcome.summary) : printable(outcome.text));
  if (outcome.failure) throw new InputError(outcome.failure);
}

main(process.argv.slice(2)).catch((error: unknown) => {
  progress('');
  if (error instanceof UsageError) console.error(`escher: ${error.message}\nSee: escher --help`);
  else if (error instanceof InputError) console.error(`escher: ${printable(error.message)}`);
  else console.error('escher: internal error; please report it.\n', error);
  process.exit(error instanceof UsageError ? 2 : 1);
});
