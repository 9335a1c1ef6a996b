import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeGds } from '../src/escher/export/gds/gds.ts';
import { DEFAULT_RULES, gridOf } from '../src/escher/export/gds/rules.ts';
import { layoutFile } from '../src/escher/layout/layout-file.ts';
import { example, layoutOf, withHostileNames } from '../src/escher/simulate/testing.ts';
import { randomDesign } from '../src/escher/testing/random-design.ts';
import { TOPS } from './examples.ts';
import { workshop } from './support.ts';

const { run, escher, put, get } = workshop();

const pinsOf = ({ ports, cells }) => [...ports, ...cells.flatMap(({ pins }) => pins)];

/** KLayout's findings for each GDSII file, which holds the layout file `flat`. It starts slowly, so it gets all at once. */
function inspect(jobs, demands = {}) {
  const described = jobs.map(({ file, flat, rules }) => {
    const pitch = gridOf(rules).pitch / 1000;
    const probes = pinsOf(flat).map(({ at: [x, y] }) => [x * pitch, (flat.box[3] - y) * pitch]);
    return { file, probes, ...rules, ...demands };
  });
  put('jobs.json', JSON.stringify(described));
  return JSON.parse(/^\[.*/m.exec(run('klayout', '-b', '-r', resolve('interop/inspect-gds.py')))[0]);
}

/** Each net as the place of its first pin, so that two numberings can be compared. */
function canonical(nets) {
  const first = new Map(nets.map((net, i) => [net, i]).reverse());
  return nets.map((net) => net ?? NaN).map((net) => first.get(net));
}

function expectSound(jobs) {
  const reports = inspect(jobs);
  jobs.forEach(({ file, flat }, i) => {
    const nets = new Set([...pinsOf(flat), ...flat.wires].map(({ net }) => net)).size;
    const { narrow, close, uncovered, probed } = reports[i];
    expect({ file, narrow, close, uncovered, nets: reports[i].nets }).toEqual({
      file,
      narrow: 0,
      close: 0,
      uncovered: 0,
      nets,
    });
    expect(canonical(probed), file).toEqual(canonical(pinsOf(flat).map(({ net }) => net)));
  });
  return reports;
}

function exported(call, rules = DEFAULT_RULES, ...flags) {
  const file = `${call.replace(/\W+/g, '_')}${flags.length}.gds`;
  escher('unwind', call, '-o', file, '-o', 'flat.json', ...flags);
  return { file, flat: JSON.parse(get('flat.json')), rules };
}

function written(file, layout) {
  put(file, writeGds(layout));
  return { file, flat: layoutFile(layout), rules: DEFAULT_RULES };
}

describe('KLayout finds no width or spacing violation, and extracts our nets, pin by pin', () => {
  it('in the examples, which stay hierarchical and have their ports labelled', () => {
    const calls = ['SORT(64)', 'TALLY(12)', 'PFX(32)', 'RIPPLE(16)', 'MULT(4, 6)', 'FFT(16)', 'HTREE(6)'];
    const jobs = calls.map((call) => exported(call));
    const reports = expectSound(jobs);
    expect(reports[0].structures).toBe(layoutOf(example(calls[0]), true).blocks.length);
    jobs.forEach(({ flat }, i) =>
      expect(reports[i].labels.sort()).toEqual(
        pinsOf(flat)
          .map(({ name }) => name)
          .sort(),
      ),
    );
  });

  it('in every example as it opens', () => {
    expectSound(TOPS.map(([, subject], i) => written(`example${i}.gds`, layoutOf(subject, true))));
  });

  it('under other rules, and without compaction', () => {
    const layers = { horizontal: 68, vertical: 69, via: 44, cell: 70, label: 71 };
    const flags = ['--wire-width', '0.141', '--spacing', '0.33', '--via-size', '0.25', '--layers', '68,69,44'];
    expectSound([
      exported('MULT(4, 6)', { wireWidth: 0.141, spacing: 0.33, viaSize: 0.25, layers }, ...flags),
      exported('SORT(16)', DEFAULT_RULES, '--no-compact'),
    ]);
  });

  it('in random drawings, with cells in every orientation, and under hostile names', () => {
    const jobs = Array.from({ length: Number(process.env.ESCHER_SEEDS ?? 40) }, (_, seed) => {
      const design = randomDesign(seed + 1, seed % 2 ? 2 : 1);
      return written(`random${seed + 1}.gds`, layoutOf({ design, call: design.top }, seed % 4 > 0));
    });
    expectSound([...jobs, written('names.gds', layoutOf(withHostileNames(example('SORT(8)'))))]);
  });

  it('but does find violations of rules that are a little stricter', () => {
    const [{ narrow, close }] = inspect([exported('SORT(4)')], { wireWidth: 0.201, spacing: 0.201 });
    expect(narrow).toBeGreaterThan(0);
    expect(close).toBeGreaterThan(0);
  });
});
