import { useMemo, type ReactNode } from 'react';
import { counted, sentence } from '../../../common/format.ts';
import type { Scene } from '../../../common/scene.ts';
import { checkDrawable } from '../../../dcvs/picture/marks.ts';
import { treePicture } from '../../../dcvs/picture/tree.ts';
import { formatOf, type ReadChoices } from '../../../dcvs/read/read.ts';
import { summarise, type DcvsResult, type DcvsSummary } from '../../../dcvs/result.ts';
import { writeDcvs, type DcvsFormat } from '../../../dcvs/write/write.ts';
import { Field, Section, Select, Switch, TextInput, type Option } from '../../ui/index.ts';
import {
  Comparison,
  Downloads,
  FoldedSettings,
  InputSection,
  methodColumns,
  MethodSection,
  RunBar,
  svgDownload,
  TopModelField,
  Warnings,
} from '../kit/index.ts';
import type { Measure } from '../kit/index.ts';
import { DesignChoice } from './DesignChoice.tsx';
import { GateSection } from './GateSection.tsx';
import { EXAMPLES, openFiles, openUnwound, type } from './inputs.ts';
import {
  BY_HAND,
  changeSettings,
  chooseMethod,
  METHODS,
  run,
  runner,
  useDcvs,
  useResult,
  type DcvsState,
} from './store.ts';

const EFFORTS: Option<number>[] = [
  { value: 0.2, label: 'Quick' },
  { value: 1, label: 'Normal' },
  { value: 5, label: 'Thorough' },
];

const MEASURES: Measure<DcvsSummary>[] = [
  {
    label: 'Blocks',
    about: 'The pairs of transistors in the trees; each pair is switched by one input.',
    value: ({ blocks }) => blocks,
    better: 'low',
  },
  {
    label: 'nFETs',
    about: 'The transistors that pull an output down: two for each block.',
    value: ({ nfets }) => nfets,
    better: 'low',
  },
  {
    label: 'Transistors',
    about: 'The nFETs, and the two pFETs that pull up each gate.',
    value: ({ transistors }) => transistors,
    better: 'low',
  },
  {
    label: 'Proven',
    about: 'Whether it is certain that no order of the inputs has fewer blocks.',
    value: ({ optimal }) => (optimal ? 'yes' : 'no'),
  },
  {
    label: 'CUDD nodes',
    about: 'The size as the CUDD package counts it, with nodes shared between outputs.',
    value: ({ cuddNodes }) => cuddNodes ?? undefined,
    better: 'low',
  },
];

const FORMATS: [label: string, DcvsFormat][] = [
  ['SPICE', '.cir'],
  ['BLIF', '.blif'],
  ['DOT', '.dot'],
  ['Schematic SVG', '.svg'],
];

/** What a file may leave open. */
function Choices({ file }: Required<Pick<DcvsState, 'file'>>): ReactNode {
  const format = useMemo(() => formatOf(file), [file]);
  const choose = (choices: ReadChoices): void => void openFiles([{ ...file, ...choices }]);
  if (format === 'blif') return <TopModelField file={file} top={file.top} onChange={(top) => choose({ top })} />;
  if (format !== 'table') return null;
  return (
    <Field label="Inputs" hint="How many columns from the left, or their names." inline>
      <TextInput
        placeholder="Automatic"
        value={file.inputs ?? ''}
        onCommit={(text) => choose({ inputs: text.trim() || undefined })}
      />
    </Field>
  );
}

function Input(): ReactNode {
  const { input, text, source, file } = useDcvs();
  const { inputs = [], outputs = [] } = input?.netlist ?? {};
  return (
    <InputSection
      name={input?.name}
      detail={input && `${counted(inputs.length, 'input')}, ${counted(outputs.length, 'output')}`}
      examples={EXAMPLES}
      extensions={['.pla', '.blif', '.eqn', '.txt', '.csv', '.tsv']}
      formats="An espresso PLA, combinational BLIF, ABC's .eqn, a truth table or equations."
      onFiles={openFiles}
      onDesign={openUnwound}
    >
      {source && <DesignChoice source={source} />}
      <Field label="Function">
        <textarea
          className="input dcvs-text"
          rows={2}
          spellCheck={false}
          placeholder="f = A'B + C(A ^ B), or its values: 10010011"
          value={text ?? ''}
          onChange={(event) => type(event.target.value)}
        />
      </Field>
      <Warnings warnings={input?.warnings.map(sentence)} />
      {file && <Choices file={file} />}
    </InputSection>
  );
}

function Settings(): ReactNode {
  const { input, method, dontCares, effort, seed } = useDcvs();
  const proven = useResult()?.gates.every((gate) => gate.optimal);
  // The seed and the effort matter only to a search that ends without a proof.
  const searches = method !== 'rotations' && method !== 'sift' && (proven === false || effort !== 1);
  const seeded = searches && { seed, onSeed: (next: number) => changeSettings({ seed: next }) };
  return (
    <FoldedSettings summary={METHODS.find(({ value }) => value === method)?.label}>
      <MethodSection methods={METHODS} method={method} onMethod={chooseMethod} {...seeded}>
        {input?.netlist.dontCares && (
          <Switch
            label="Use don't-cares (otherwise 0)"
            checked={dontCares}
            onChange={(on) => changeSettings({ dontCares: on })}
          />
        )}
        {searches && (
          <Field label="Effort" inline>
            <Select options={EFFORTS} value={effort} onChange={(next) => changeSettings({ effort: next })} />
          </Field>
        )}
      </MethodSection>
    </FoldedSettings>
  );
}

function Baseline({ summary: { aoiNfets, aoiMinimal, verified } }: { summary: DcvsSummary }): ReactNode {
  const aoi =
    aoiNfets === null
      ? 'too large to count'
      : `${counted(aoiNfets, 'nFET')} (${aoiMinimal ? 'minimal' : 'irredundant'})`;
  return (
    <>
      <p>AOI baseline: {aoi}</p>
      <p className="hint">
        Checked against the input on {verified}. Proven means that no order has fewer blocks. The CUDD count, as in the
        paper's Table 3, shares nodes between outputs and has complement edges, so it is not a circuit.
      </p>
    </>
  );
}

function Files({ result }: { result: DcvsResult }): ReactNode {
  const { input, output } = useDcvs();
  function tree(): Scene {
    const gate = result.gates[output];
    checkDrawable(gate.tree.blocks.length);
    return treePicture(gate.tree, result.inputs, { captions: [gate.output] }).scene;
  }
  const files = FORMATS.map(([label, suffix]) => ({ label, suffix, content: () => writeDcvs(result, suffix) }));
  return <Downloads name={input?.name ?? result.name} files={[...files, svgDownload(tree, 'Tree SVG', '-tree.svg')]} />;
}

export function DcvsSide(): ReactNode {
  const state = runner.useState();
  const result = useResult();
  const summary = result && summarise(result);
  const hasInput = useDcvs(({ input }) => input !== undefined);
  const columns = methodColumns(state, [...METHODS, { value: BY_HAND, label: 'Hand', about: '' }]);
  return (
    <>
      <Input />
      <Settings />
      <RunBar
        state={state}
        summary={summary && counted(summary.nfets, 'nFET')}
        disabled={!hasInput}
        onRun={run}
        onStop={() => runner.stop()}
      />
      <Section title="Result">
        <Comparison
          columns={columns.map((column) => ({ ...column, result: summarise(column.result) }))}
          measures={MEASURES}
        />
        {summary && <Baseline summary={summary} />}
      </Section>
      {result && <GateSection result={result} />}
      {result && <Files result={result} />}
    </>
  );
}
