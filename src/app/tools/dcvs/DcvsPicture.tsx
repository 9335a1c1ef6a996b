import { useMemo, type ReactNode } from 'react';
import { counted, formatNumber } from '../../../common/format.ts';
import { MAX_DRAWN_BLOCKS, MAX_LESSON_INPUTS } from '../../../dcvs/limits.ts';
import { lessonOf, type LessonStep } from '../../../dcvs/picture/lesson.ts';
import { framed } from '../../../dcvs/picture/marks.ts';
import type { DcvsResult, Gate } from '../../../dcvs/result.ts';
import { Empty, Segmented, Select, Switch, type Option } from '../../ui/index.ts';
import { Picture, ProbeBar, SideBySide, Stage, Stepper, type Step } from '../kit/index.ts';
import { useInputProbe } from './probe.ts';
import { METHODS, run, runner, useDcvs, useResult, type View } from './store.ts';
import { TruthTable } from './TruthTable.tsx';
import { RotationsView, SchematicView, TreeView } from './views.tsx';

const VIEWS: Option<View>[] = [
  { value: 'tree', label: 'Tree' },
  { value: 'rotations', label: 'Rotations' },
  { value: 'schematic', label: 'Schematic' },
];

const ADVICE: Record<View, string> = {
  tree: 'Drag a level up or down to conjugate it by hand.',
  rotations: 'Each order is listed from the leaves to the root.',
  schematic: 'Click an input to toggle it, and watch the path that conducts.',
};

/** A step of the paper's method has a picture of its own; the closing ones show a view of the result. */
type ShownStep = LessonStep | (Step & { view: View });

export function stepsOf({ gates, inputs }: DcvsResult, output: number): ShownStep[] {
  const lesson = lessonOf(gates[output], inputs);
  return lesson.length === 0 ? [] : [...lesson, ...closingSteps(gates[output])];
}

export function closingSteps({ tree, optimal }: Gate): ShownStep[] {
  const verdict = optimal ? 'and no order has fewer' : 'though another order may have fewer';
  const latch =
    'Leaves of 0 join the output and leaves of 1 its complement; one of them falls, and two pFETs raise the other.';
  return [
    {
      title: 'The result',
      caption: `The chosen order has ${counted(tree.blocks.length, 'block')}, ${verdict}.`,
      view: 'tree',
    },
    { title: 'The gate', caption: latch, view: 'schematic' },
  ];
}

function Bar(): ReactNode {
  const { input, output, view, method, byHand, showTable, sideBySide } = useDcvs();
  const { setState } = useDcvs;
  const outputs = input?.netlist.outputs.map((label, value) => ({ label, value })) ?? [];
  const busy = runner.useState((state) => state.running !== undefined);
  function compare(on: boolean): void {
    setState({ sideBySide: on, step: undefined });
    if (on && !runner.useState.getState().results.has('rotations')) run('rotations');
  }
  return (
    <>
      <Segmented
        label="View"
        options={VIEWS}
        value={view}
        onChange={(next) => setState({ view: next, step: undefined })}
      />
      {outputs.length > 1 && (
        <Select label="Output" options={outputs} value={output} onChange={(next) => setState({ output: next })} />
      )}
      <span className="grow" />
      <Switch
        label="Truth table"
        checked={showTable && Boolean(input?.table)}
        disabled={!input?.table}
        onChange={(on) => setState({ showTable: on })}
      />
      <Switch
        label="Beside Rotations"
        checked={sideBySide}
        disabled={busy || view === 'rotations' || (method === 'rotations' && !byHand)}
        onChange={compare}
      />
    </>
  );
}

function ResultView({ result, view, movable }: { result: DcvsResult; view: View; movable: boolean }): ReactNode {
  const output = useDcvs((state) => state.output);
  const gate = result.gates[output];
  if (gate.tree.blocks.length > MAX_DRAWN_BLOCKS) {
    return (
      <Empty title="Too large to draw">
        This tree has {counted(gate.tree.blocks.length, 'block')}, and up to {formatNumber(MAX_DRAWN_BLOCKS)} are drawn.
      </Empty>
    );
  }
  if (view === 'tree') return <TreeView key={output} {...{ result, gate, movable }} />;
  const Shown = view === 'schematic' ? SchematicView : RotationsView;
  return <Shown key={output} {...{ result, gate }} />;
}

function Results({ result }: { result: DcvsResult }): ReactNode {
  const { view, sideBySide, method, byHand } = useDcvs();
  const paper = runner.useState((state) => state.results.get('rotations')?.value);
  const title = byHand ? 'By hand' : METHODS.find(({ value }) => value === method)!.label;
  const panes = [{ title, content: <ResultView {...{ result, view }} movable /> }];
  if (sideBySide && paper && paper !== result && view !== 'rotations') {
    panes.unshift({ title: 'Rotations', content: <ResultView result={paper} view={view} movable={false} /> });
  }
  return <SideBySide panes={panes} />;
}

function LessonView({ step }: { step: LessonStep }): ReactNode {
  const scene = useMemo(() => framed(step.scene()), [step]);
  return <Picture scene={scene} fitKey={scene.title} />;
}

export function DcvsPicture(): ReactNode {
  const { input, output, view, showTable, step: wanted } = useDcvs();
  const result = useResult();
  const running = runner.useState((state) => state.running);
  const probed = useInputProbe();
  const steps = useMemo(() => (result ? stepsOf(result, output) : []), [result, output]);
  const index = wanted === undefined || steps.length === 0 ? undefined : Math.min(wanted, steps.length - 1);
  const step = index === undefined ? undefined : steps[index];
  const shownView = step ? 'view' in step && step.view : view;
  const limit = steps.length === 0 ? ` Steps are shown for 1 to ${MAX_LESSON_INPUTS} inputs.` : '';
  const onIndex = (to?: number): void => useDcvs.setState({ step: to });

  function content(): ReactNode {
    if (!result)
      return (
        <Empty title={running ? 'Working on it' : 'No tree yet'}>{!running && 'Type a function, or press Run.'}</Empty>
      );
    if (!step) return <Results result={result} />;
    return 'view' in step ? <ResultView result={result} view={step.view} movable /> : <LessonView step={step} />;
  }
  return (
    <Stage
      bar={<Bar />}
      footer={
        <>
          <ProbeBar {...probed} />
          <Stepper {...{ index, step, onIndex }} count={steps.length} invitation={result && ADVICE[view] + limit} />
        </>
      }
    >
      {showTable && input?.table && <TruthTable table={input.table} marksRow={shownView === 'schematic'} />}
      {content()}
    </Stage>
  );
}
