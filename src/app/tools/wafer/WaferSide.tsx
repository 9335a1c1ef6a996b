import { Table2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, formatNumber, sentence } from '../../../common/format.ts';
import { writeKernelTable } from '../../../wafer/formats/kernel-table.ts';
import { writeKgraph } from '../../../wafer/formats/kgraph.ts';
import { writePaint } from '../../../wafer/formats/paint.ts';
import { MAX_SECONDS } from '../../../wafer/limits.ts';
import { PARAMETER_RANGES, type Parameters } from '../../../wafer/network.ts';
import { waferScene } from '../../../wafer/picture.ts';
import { CUT_SHORT, type WaferResult } from '../../../wafer/run.ts';
import { utilisationOf, violationsOf } from '../../../wafer/score.ts';
import { Button, Field, Notice, NumberInput, Section, showDialog } from '../../ui/index.ts';
import { Comparison, Downloads, FoldedSettings, InputSection, methodColumns, MethodSection } from '../kit/index.ts';
import { RunBar, svgDownload, type DownloadFile, type Measure } from '../kit/index.ts';
import { EXAMPLE_INPUTS, EXTENSIONS, openFiles } from './inputs.ts';
import { KernelTable } from './KernelTable.tsx';
import {
  chooseMethod,
  labelOf,
  METHODS,
  run,
  runner,
  setParameter,
  SOURCES,
  useResult,
  useWafer,
  type Source,
} from './store.ts';

const PARAMETER_LABELS: [keyof Parameters, string][] = [
  ['width', 'Width'],
  ['height', 'Height'],
  ['memlimit', 'Memory limit'],
  ['wdeltat', 'Time ×'],
  ['wlength', 'Wires ×'],
  ['wadapter', 'Adapters ×'],
];

function Assumed(): ReactNode {
  const unset = useWafer((state) => state.unset);
  const labels = PARAMETER_LABELS.filter(([name]) => unset?.includes(name)).map(([, label]) => label);
  if (!unset) return null;
  return (
    <Notice tone="warning">
      The file does not set {unset.length < PARAMETER_LABELS.length ? labels.join(', ') : 'the fabric and the weights'},
      so the values from before are kept. Change them under Settings.
    </Notice>
  );
}

function Rules(): ReactNode {
  const parameters = useWafer((state) => state.network.parameters);
  return (
    <Section title="Fabric and weights">
      <div className="wafer-rules">
        {PARAMETER_LABELS.map(([name, label]) => (
          <Field key={name} label={label}>
            <NumberInput
              {...PARAMETER_RANGES[name]}
              value={parameters[name]}
              onCommit={(value) => setParameter(name, value)}
            />
          </Field>
        ))}
      </div>
    </Section>
  );
}

function Results(): ReactNode {
  const { network, shown } = useWafer();
  const state = runner.useState();
  // There is room for three columns: the result in view, the two main methods, and then whatever else there is.
  const ranked = new Set<Source>([shown, 'poker', 'best', ...SOURCES.map(({ value }) => value)]);
  const compared = [...ranked].filter((source) => state.results.has(source)).slice(0, 3);
  const columns = methodColumns(
    state,
    SOURCES.filter(({ value }) => compared.includes(value)),
  );
  const measures: Measure<WaferResult>[] = [
    {
      label: 'Score',
      about: 'The weighted sum of the next three figures; lower is better.',
      value: ({ score }) => score.total,
      better: 'low',
    },
    {
      label: 'Time, steps',
      about: 'What the slowest kernel takes for one input, which sets the pace of all.',
      value: ({ score }) => score.maxTime,
      better: 'low',
    },
    {
      label: 'Wires, tiles',
      about: 'The distances between the centres of kernels that pass data, added up.',
      value: ({ score }) => score.wirelength,
      better: 'low',
    },
    {
      label: 'Adapters',
      about: 'The converters needed where two joined kernels split their data differently.',
      value: ({ score }) => score.adapters,
      better: 'low',
    },
    {
      label: 'Filled',
      about: 'The share of the wafer that kernels cover.',
      value: ({ placement }) => `${formatNumber(100 * utilisationOf(network, placement), 3)}%`,
    },
    // What a search found has been checked already.
    {
      label: 'Legal',
      about: 'Whether every kernel is on the wafer, clear of the others and within the memory limit.',
      value: ({ placement, history }) =>
        history.length > 0 || violationsOf(network, placement).length === 0 ? 'yes' : 'no',
    },
  ];
  return (
    <Section title="Result">
      {state.results.get(shown)?.value.cutShort && <Notice tone="warning">{sentence(CUT_SHORT)}</Notice>}
      <Comparison columns={columns} measures={measures} />
    </Section>
  );
}

function Files(): ReactNode {
  const { network, shown, colouring } = useWafer();
  const placement = useResult(shown)?.placement;
  const placed: DownloadFile[] = placement
    ? [
        { label: '.paint', suffix: '.paint', content: () => writePaint(network, placement) },
        svgDownload(() => waferScene(network, placement, { colouring, violations: violationsOf(network, placement) })),
      ]
    : [];
  const inputs: DownloadFile[] = [
    { label: '.kgraph', suffix: '.kgraph', content: () => writeKgraph(network) },
    { label: 'Table', suffix: '.csv', content: () => writeKernelTable(network) },
  ];
  return <Downloads name={network.name} files={[...placed, ...inputs]} />;
}

export function WaferSide(): ReactNode {
  const { network, method, seconds, seed, shown } = useWafer();
  const result = useResult(shown);
  const state = runner.useState();
  const { setState } = useWafer;
  return (
    <>
      <InputSection
        name={network.name}
        detail={`${counted(network.kernels.length, 'kernel')}, ${counted(network.edges.length, 'edge')}`}
        examples={EXAMPLE_INPUTS}
        extensions={EXTENSIONS}
        formats="A .kgraph or a kernel table (.csv), and a .paint to score."
        onFiles={openFiles}
      >
        <Button icon={Table2} onClick={() => showDialog(<KernelTable />)}>
          Edit the kernels
        </Button>
        <Assumed />
      </InputSection>
      <FoldedSettings summary={`Run uses ${labelOf(method)}, up to ${seconds} s`}>
        <Rules />
        <MethodSection
          methods={METHODS}
          method={method}
          onMethod={chooseMethod}
          seed={seed}
          onSeed={(next) => setState({ seed: next })}
        >
          <Field label="Time limit, s" inline>
            <NumberInput min={0.1} max={MAX_SECONDS} value={seconds} onCommit={(next) => setState({ seconds: next })} />
          </Field>
        </MethodSection>
      </FoldedSettings>
      <RunBar
        state={state}
        summary={result && `Score ${formatNumber(result.score.total)}`}
        onRun={() => run()}
        onStop={() => runner.stop()}
      />
      <Results />
      <Files />
    </>
  );
}
