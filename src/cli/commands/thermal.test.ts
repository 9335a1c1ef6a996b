import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { MAX_FILE_BYTES, textFile } from '../../common/text.ts';
import { readPlace, writePlace } from '../../fpga/formats/place.ts';
import { hotChip } from '../../thermal/testing.ts';
import { UsageError, type Invocation } from '../command.ts';
import thermal from './thermal.ts';

const folder = mkdtempSync(join(tmpdir(), 'escher-thermal-'));
afterAll(() => rmSync(folder, { recursive: true }));

const { start, files, die, trueDrop } = hotChip({ nx: 12, ny: 10 });

function saved(name: string, content: string | Buffer) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const net = saved('chip.net', files.net);
const CLEAN = { place: saved('chip.place', files.place), profile: saved('sensors.csv', files.sensors), effort: '0.05' };

async function run(changes: Invocation['options'] = {}, circuit = net) {
  const options = { ...CLEAN, ...changes };
  const outcome = await thermal.run({ operands: [circuit], options, formats: [], seed: 1, progress() {}, warn() {} });
  return { ...outcome, written: (format: string) => [...outcome.write!(format)].join('') };
}

test('it writes a cooler placement, the predicted map and a picture', async () => {
  const { written, text } = await run({ die: saved('die.json', JSON.stringify(die)) });
  expect(trueDrop(readPlace(textFile('out', written('.place')), start.circuit).placement)).toBeGreaterThan(3);
  expect(written('.csv')).toMatch(/^(?:(?:[\d.]+,){11}[\d.]+\n){10}$/);
  expect(written('.svg')).toContain('Predicted after Best');
  expect(text).toContain('10 x 10 grid, in Celsius (detected); the top is the first row');
  expect(text).not.toContain('efaults are used');
});

test('files from a Windows spreadsheet give the same placement', async () => {
  const clean = await run();
  const windows = (text: string) => text.replaceAll('\n', '\r\n');
  const table = `Board 3\n\n${files.sensors.replaceAll(',', ';').replace(/(\d+)\.(\d+)/g, '$1,$2 °C')}`;
  const messy = await run(
    {
      place: saved('CHIP.PLACE', Buffer.from(windows(files.place), 'utf16le')),
      profile: saved('SENSORS.CSV', Buffer.from(windows(table), 'latin1')),
    },
    saved('chip.NET', `\uFEFF${windows(files.net)}`),
  );
  expect(messy.written('.place')).toBe(clean.written('.place'));
  expect(clean.text).toContain('No die data, so defaults are used');
});

test('a modern placement is written back in its own dialect', async () => {
  const { written } = await run({ place: saved('vtr.place', writePlace(start.circuit, start.placement, 'vtr9')) });
  expect(readPlace(textFile('out', written('.place')), start.circuit).dialect).toBe('vtr9');
});

test('faults are named with their place', async () => {
  const other = hotChip({ nx: 14, ny: 14 }).files.place;
  await expect(run({ place: saved('other.place', other) })).rejects.toThrow(/other.place, line \d+: .*another circuit/);
  await expect(run({ profile: saved('gap.csv', '50,51\n,53\n') })).rejects.toThrow('gap.csv, line 2: the reading in');
  const huge = saved('huge.csv', '');
  truncateSync(huge, 50 * MAX_FILE_BYTES);
  await expect(run({ profile: huge })).rejects.toThrow('huge.csv: the file is larger than the limit');
});

test.each([{ place: undefined }, { simulate: '4x4' }, { radius: '3' }, { 'wire-budget': '-1' }])(
  '%j is bad usage',
  (options) => expect(run(options)).rejects.toThrow(UsageError),
);

test.each([
  ['vtr8', 'Netlist_File: packed/top.net Netlist_ID: SHA256:9f2c'],
  ['classic', 'Netlist file: top.net   Architecture file: k4-n1.arch'],
] as const)('the first line of a %s placement is kept, since VPR checks it', async (dialect, header) => {
  const place = saved('headed.place', writePlace(start.circuit, start.placement, dialect).replace(/.*/, header));
  expect((await run({ place })).written('.place').split('\n')[0]).toBe(header);
});
