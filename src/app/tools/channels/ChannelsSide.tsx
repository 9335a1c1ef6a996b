import { useMemo, type ReactNode } from 'react';
import { EXTENSIONS } from '../../../channels/formats/read.ts';
import type { Direction } from '../../../channels/sweep/region.ts';
import { analysisScene } from '../../../channels/picture/scene.ts';
import { spacingStep, tidy } from '../../../channels/spacing.ts';
import type { Decomposition, Analysis } from '../../../channels/analysis.ts';
import { writeGraphDot, writeGraphJson, writeFloorplanJson } from '../../../channels/formats/write.ts';
import { counted, formatNumber, sentence } from '../../../common/format.ts';
import { Button, Notice, Section, Segmented, Slider, type Option } from '../../ui/index.ts';
import { Comparison, Downloads, InputSection, LineChart, MethodSection, RunBar } from '../kit/index.ts';
import { FoldedSettings, svgDownload, Warnings, type Measure } from '../kit/index.ts';
import { DesignChoice } from './DesignChoice.tsx';
import { EXAMPLES, openFiles, openUnwound } from './inputs.ts';
import { Routing } from './Routing.tsx';
import { change, chosenOf, methodLabel, METHODS, reanalyse, runner, analysisIn, useChannels } from './store.ts';

const SPACING_STEPS = 15;
/** The slider's range before there is a result to say how far k matters. */
const USUAL_K = 8;

const DIRECTIONS: Option<Direction>[] = [
  { value: 'horizontal', label: 'Horizontal first' },
  { value: 'vertical', label: 'Vertical first' },
];

const MEASURES: Measure<Decomposition>[] = [
  {
    label: 'Channels',
    about: 'The rectangles that the free space is cut into.',
    value: ({ figures }) => figures.channels,
  },
  {
    label: 'Edges',
    about: 'The pairs of channels that touch, so that a wire can pass between them.',
    value: ({ figures }) => figures.edges,
  },
  {
    label: 'Parts',
    about: 'The pieces of free space that no wire can get out of; 1 is best.',
    value: ({ figures }) => figures.parts,
  },
  ...(['mean', 'median', 'worst'] as const).map((which): Measure<Decomposition> => ({
    label: `Aspect ratio, ${which}`,
    about: `The ${which} ratio of a channel's long side to its short one; 1 is a square.`,
    value: ({ figures }) => figures.aspect[which] || undefined,
    better: 'low',
    digits: 3,
  })),
];

/** Every k up to 16, and then steps of a quarter, so that the slider reaches a large one. */
function stopsOfK(most: number): number[] {
  const stops: number[] = [];
  for (let k = 0; k < most; k = k < 16 ? k + 1 : Math.round(k * 1.25)) stops.push(k);
  return [...stops, Infinity];
}

function Settings({ analysis }: { analysis?: Analysis }): ReactNode {
  const { input, k, first, shrink, method } = useChannels();
  const step = useMemo(() => spacingStep(input.floorplan), [input]);
  const stops = stopsOfK(Math.max(USUAL_K, analysis?.saturatingK ?? 0));
  return (
    <FoldedSettings summary={`${methodLabel(method)}, k = ${k === Infinity ? '∞' : k}`}>
      <MethodSection methods={METHODS} method={method} onMethod={(next) => change({ method: next })}>
        <Slider
          label="k"
          min={0}
          max={stops.length - 1}
          value={stops.findIndex((stop) => stop >= k)}
          text={k === Infinity ? '∞' : String(k)}
          onChange={(index) => change({ k: stops[index] })}
        />
        <Slider
          label="Spacing"
          min={0}
          max={SPACING_STEPS}
          value={Math.round(shrink / step)}
          text={formatNumber(shrink)}
          onChange={(steps) => change({ shrink: tidy(steps * step) })}
        />
        <Segmented label="Direction" options={DIRECTIONS} value={first} onChange={(next) => change({ first: next })} />
      </MethodSection>
    </FoldedSettings>
  );
}

function Remarks({ analysis }: { analysis: Analysis }): ReactNode {
  const { input, shrink } = useChannels();
  const { parts } = analysis.decompositions[0].figures;
  return (
    <>
      <Warnings warnings={analysis.warnings.map(sentence)} />
      {parts > 1 && shrink === 0 && <Notice>The modules cut the free space into {formatNumber(parts)} parts.</Notice>}
      {parts !== 1 && shrink === 0 && (
        <Button onClick={() => change({ shrink: tidy(2 * spacingStep(input.floorplan)) })}>
          Add spacing between the modules
        </Button>
      )}
    </>
  );
}

function Results({ analysis }: { analysis: Analysis }): ReactNode {
  const { input, method, shading, showGraph } = useChannels();
  const { floorplan, growth, decompositions } = analysis;
  const result = chosenOf(analysis, method);
  const columns = decompositions.map((each) => ({ label: methodLabel(each.method), result: each }));
  const files = [
    { label: 'JSON', suffix: '-channels.json', content: () => writeGraphJson(result.graph) },
    { label: 'DOT', suffix: '.dot', content: () => writeGraphDot(result.graph, floorplan) },
    svgDownload(() => analysisScene(analysis, result, { shading, graph: showGraph })),
    { label: 'Layout', suffix: '-layout.json', content: () => writeFloorplanJson(floorplan) },
  ];
  return (
    <>
      <Section title="Result">
        <Remarks analysis={analysis} />
        <Comparison columns={columns} measures={MEASURES} />
      </Section>
      <Routing result={result} />
      <Section title="Channels by k">
        <LineChart
          xLabel="k"
          yLabel="Channels before merging"
          series={[{ label: 'Channels', points: growth }]}
          marked={[Math.min(analysis.k, analysis.saturatingK), decompositions[0].figures.channels]}
          onPick={(point) => change({ k: growth[point][0] })}
        />
        <p className="hint">Nothing changes past k = {formatNumber(analysis.saturatingK)}.</p>
      </Section>
      <Downloads name={input.name} files={files} />
    </>
  );
}

export function ChannelsSide(): ReactNode {
  const { input, floorplan } = useChannels();
  const state = runner.useState();
  const analysis = analysisIn(state);
  return (
    <>
      <InputSection
        name={input.name}
        detail={`${counted(floorplan.modules.length, 'module')}, ${counted(floorplan.nets.length, 'net')}`}
        examples={EXAMPLES}
        extensions={EXTENSIONS}
        formats="A JSON layout, a HotSpot .flp, or a Bookshelf .pl with its .blocks or .nodes and its .nets."
        onFiles={(files) => openFiles(files)}
        onDesign={openUnwound}
      >
        {input.source && <DesignChoice {...input.source} />}
        <Warnings warnings={input.warnings?.map(sentence)} />
        {input.fault && <Notice tone="danger">{sentence(input.fault.reason)}</Notice>}
      </InputSection>
      <Settings analysis={analysis} />
      {analysis && <Results analysis={analysis} />}
      <RunBar live state={state} onRun={reanalyse} onStop={() => runner.stop()} />
    </>
  );
}
