import type { ReactNode } from 'react';
import { counted, sentence } from '../../../common/format.ts';
import { describeArray } from '../../../fpga/architecture.ts';
import { describeCircuit } from '../../../fpga/circuit.ts';
import { writeNet } from '../../../fpga/formats/net.ts';
import { writePlace } from '../../../fpga/formats/place.ts';
import { writeRoute } from '../../../fpga/formats/route.ts';
import { routedDrawing } from '../../../fpga/picture/drawings.ts';
import type { FpgaResult } from '../../../fpga/result.ts';
import { WordWidthField } from '../../export/WordWidthField.tsx';
import { Notice, Section, Switch } from '../../ui/index.ts';
import {
  Comparison,
  Downloads,
  FoldedSettings,
  InputSection,
  methodColumns,
  RunBar,
  svgDownload,
  TopModelField,
  Warnings,
  type Measure,
} from '../kit/index.ts';
import './fpga.css';
import { overlayOf } from './highlights.ts';
import { EXAMPLES, openDesign, openFiles, setRemap, stop } from './inputs.ts';
import { CriticalPath, Nets } from './Nets.tsx';
import { EXTENSIONS } from './panel.ts';
import { ChipSettings, MethodSettings } from './Settings.tsx';
import { keyOf, RESULT_LABELS, run, runner, useFpga, useResult, type Input } from './store.ts';

const COLUMNS = Object.entries(RESULT_LABELS).map(([value, label]) => ({ value, label, about: '' }));

const MEASURES: Measure<FpgaResult>[] = [
  {
    label: 'Channel width, tracks',
    about: 'The wires that each channel must have room for, side by side.',
    value: ({ failure, width }) => (failure ? 'no fit' : width),
    better: 'low',
  },
  {
    label: 'Routed wire, tiles',
    about: 'The length of all the wires that the router used.',
    value: ({ failure, wirelength }) => (failure ? undefined : wirelength),
    better: 'low',
  },
  {
    label: 'Routed delay, ns',
    about: 'The time of the slowest path, along its routed wires.',
    value: ({ failure, delay }) => (failure ? undefined : delay),
    better: 'low',
  },
  {
    label: 'Array, tiles',
    about: 'The columns and rows of logic blocks.',
    value: ({ placement }) => describeArray(placement.architecture).replaceAll(' ', ''),
  },
];

/** What a given placement costs in width, against the one that it was made from. */
function WidthChange(): ReactNode {
  const results = runner.useState((state) => state.results);
  const [before, after] = [results.get('baseline'), results.get('best')];
  if (!before?.complete || !after?.complete || before.value.failure || after.value.failure) return null;
  const change = after.value.width - before.value.width;
  const cost =
    change === 0 ? 'costs no track' : `${change > 0 ? 'costs' : 'saves'} ${counted(Math.abs(change), 'track')}`;
  return (
    <Notice>
      Width {before.value.width} → {after.value.width}: the new placement {cost}.
    </Notice>
  );
}

function Results({ input }: { input: Input }): ReactNode {
  const state = runner.useState();
  return (
    <Section title="Result">
      {input.baseline && <WidthChange />}
      <Comparison columns={methodColumns(state, COLUMNS)} measures={MEASURES} />
    </Section>
  );
}

function Files({ input, result }: { input: Input; result?: FpgaResult }): ReactNode {
  const { circuit } = input;
  const net = { label: '.net', suffix: '.net', content: () => writeNet(circuit) };
  if (!result) return <Downloads name={circuit.name} files={[net]} />;
  const picture = svgDownload(() => {
    const state = useFpga.getState();
    const drawing = routedDrawing(circuit, result, result.width, state.view);
    return { ...drawing.scene, layers: [...drawing.scene.layers, ...overlayOf(drawing, state, result)] };
  });
  const place = { label: '.place', suffix: '.place', content: () => writePlace(circuit, result.placement) };
  const route = { label: '.route', suffix: '.route', content: () => writeRoute(circuit, result) };
  return <Downloads name={circuit.name} files={[net, place, ...(result.excess > 0 ? [] : [route]), picture]} />;
}

/** A result that did not route says why beside the Run button, which is always in sight. */
function Run({ disabled }: { disabled: boolean }): ReactNode {
  const state = runner.useState();
  const outcome = state.results.get(useFpga(keyOf));
  const failure = state.running ? undefined : outcome?.value.failure;
  const reason = failure && (outcome?.complete ? sentence(failure) : `Up to the stop, ${failure}.`);
  const summary = outcome && !failure ? `Channel width ${outcome.value.width}` : undefined;
  return (
    <RunBar
      state={{ ...state, error: state.error ?? reason }}
      summary={summary}
      disabled={disabled}
      onRun={run}
      onStop={stop}
    />
  );
}

export function FpgaSide(): ReactNode {
  const { input, opened, showCriticalPath, width } = useFpga();
  const key = useFpga(keyOf);
  const result = useResult();
  const source = input?.source;
  const words = input?.words;
  const notes = input?.notes.filter((note) => !input.warnings?.includes(note)) ?? [];
  return (
    <>
      <InputSection
        name={input?.name}
        detail={input && describeCircuit(input.circuit)}
        examples={EXAMPLES}
        extensions={EXTENSIONS}
        formats="BLIF or a classic .net, with its .place if you want that placement routed."
        onFiles={(files) => openFiles(files)}
        onDesign={openDesign}
      >
        {words && <WordWidthField value={words.width} onCommit={(width) => openDesign(words.shown, width)} />}
        {source && (
          <Switch
            label="Merge gates into LUTs"
            checked={Boolean(input.remap)}
            onChange={(on) => setRemap(input, source, on)}
          />
        )}
        {notes.length > 0 && <p className="hint">{notes.join(' ')}</p>}
        <Warnings warnings={input?.warnings} />
        {opened && (
          <TopModelField
            {...opened}
            onChange={(top) => openFiles(opened.place ? [opened.file, opened.place] : [opened.file], top)}
          />
        )}
      </InputSection>
      <FoldedSettings summary={`${RESULT_LABELS[key]}, ${width ? counted(width, 'track') : 'fewest tracks'}`}>
        {input && <ChipSettings input={input} />}
        <MethodSettings />
      </FoldedSettings>
      <Run disabled={!input} />
      {input && <Results input={input} />}
      {result && showCriticalPath && <CriticalPath result={result} />}
      {input && <Nets circuit={input.circuit} />}
      {input && <Files {...{ input, result }} />}
    </>
  );
}
