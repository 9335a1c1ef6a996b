import { InputError } from '../../common/errors.ts';
import { counted, formatNumber } from '../../common/format.ts';
import { VALUE_TYPES } from '../../escher/model/design.ts';
import { laneCount, portSignals, type Signal } from '../../escher/waves/signals.ts';
import { waveformVcd } from '../../escher/waves/vcd.ts';
import { useExportOptions } from '../export/options.ts';
import { download, fileStem, pickFiles, readFiles } from '../ui/index.ts';
import { runOf, useControls, type Probe } from './controls.ts';
import { mostTicks } from './use-simulation.ts';
import type { Values } from './use-values.ts';

/** The ports and then the probes, over the values that a simulation has for each tick. */
export function recordedSignals({ layout, probes = [], simulation }: Values): (Signal & { probe?: Probe })[] {
  const ports = portSignals(layout.top.node.ports);
  let next = laneCount(ports);
  const probed = probes.flatMap(({ probe, nets }) => {
    const each = nets.map((net, i) => {
      const name = nets.length > 1 ? `${probe.name}[${i}]` : probe.name;
      return { name, probe, type: VALUE_TYPES[simulation?.types[net] ?? 0], lanes: [next++] };
    });
    const isNumber = each.every(({ type }) => type === 'bit');
    return isNumber ? { ...each[0], name: probe.name, lanes: each.flatMap(({ lanes }) => lanes) } : each;
  });
  return [...ports, ...probed];
}

export async function saveRun(values: Values, format: 'csv' | 'vcd'): Promise<void> {
  const { label, cellName } = values.layout.top.node;
  const [signals, history] = [recordedSignals(values), values.simulation?.history ?? []];
  const pieces =
    format === 'vcd'
      ? waveformVcd(cellName, signals, history, useExportOptions.getState().wordWidth)
      : (await import('../../escher/waves/csv.ts')).tableCsv(signals, history);
  download(`${fileStem(label)}.${format}`, [...pieces], 'text/plain');
}

export async function loadInputs(values: Values): Promise<void> {
  const file = (await readFiles(await pickFiles('.csv,.tsv,.txt'))).at(0);
  if (!file) return;
  const { readInputs } = await import('../../escher/waves/csv.ts');
  const { ticks } = readInputs(file, values.layout.top.node, useExportOptions.getState().wordWidth);
  if (ticks.length > mostTicks(values)) {
    const limit = `the page keeps ${formatNumber(mostTicks(values))} ticks of this circuit`;
    throw new InputError(`it has ${counted(ticks.length, 'row')}, but ${limit}; use escher simulate`, {
      file: file.name,
    });
  }
  useControls.setState(runOf(values.inputLanes, ticks));
}
