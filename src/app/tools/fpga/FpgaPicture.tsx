import { Cpu } from 'lucide-react';
import { useCallback, useMemo, type ReactNode } from 'react';
import type { Layer } from '../../../common/scene.ts';
import { defaultArchitecture } from '../../../fpga/architecture.ts';
import type { Circuit } from '../../../fpga/circuit.ts';
import {
  emptyDrawing,
  routedDrawing,
  placementDrawing,
  type Drawing,
  type View,
} from '../../../fpga/picture/drawings.ts';
import { parseId } from '../../../fpga/picture/geometry.ts';
import { levelDrawing } from '../../../fpga/picture/levels.ts';
import { stepsOf } from '../../../fpga/picture/steps.ts';
import type { FpgaResult } from '../../../fpga/result.ts';
import { Camera } from '../../canvas/camera.ts';
import { Empty, Segmented, Switch, type Option } from '../../ui/index.ts';
import { Picture, ProbeBar, SideBySide, Stage, Stepper, useProbe, type Picked, type Probe } from '../kit/index.ts';
import { blockProbeLayers, netsAt, overlayOf, tipAt } from './highlights.ts';
import { keyOf, RESULT_LABELS, runner, toggleNet, useFpga, useResult, type Preview, type ResultKey } from './store.ts';

const camera = new Camera();
const { setState } = useFpga;

const VIEWS: Option<View>[] = [
  { value: 'routing', label: 'Routing' },
  { value: 'placement', label: "Rat's nest" },
  { value: 'congestion', label: 'Congestion' },
  { value: 'conflicts', label: 'Conflict graph' },
];

const HINTS: Record<View, string> = {
  routing: 'Click a wire or a block to highlight its net; hold Shift for several.',
  placement: 'Click a block to highlight the net that it drives; hold Shift for several.',
  congestion: 'Click a channel to highlight the nets in it.',
  conflicts: 'A dot is a net on a track, and a line joins two that share a channel. Click a dot or a wire.',
};

/** The result that the chosen one can stand beside. */
function useRival(): { label: string; result: FpgaResult } | undefined {
  const key = useFpga(keyOf);
  const results = runner.useState((state) => state.results);
  const order: ResultKey[] = ['baseline', 'best', 'gambit', 'spiffy'];
  const rival = order.find((other) => other !== key && results.has(other));
  return rival && { label: RESULT_LABELS[rival], result: results.get(rival)!.value };
}

function Bar(): ReactNode {
  const { view, showCriticalPath, sideBySide } = useFpga();
  const rival = useRival();
  return (
    <>
      <Segmented
        label="View"
        options={VIEWS}
        value={view}
        onChange={(next) => setState({ view: next, step: undefined })}
      />
      <span className="grow" />
      <Switch
        label="Critical path"
        checked={showCriticalPath}
        onChange={(on) => setState({ showCriticalPath: on, step: undefined })}
      />
      {rival && (
        <Switch
          label={`Beside ${rival.label}`}
          checked={sideBySide}
          onChange={(on) => setState({ sideBySide: on, step: undefined })}
        />
      )}
    </>
  );
}

export function useBlockProbe(): Probe {
  const drawn = useFpga((state) => state.input?.drawn);
  return useProbe(drawn?.origin, drawn?.paths);
}

interface ChipProps {
  circuit: Circuit;
  drawing: Drawing;
  /** Set if that is what the drawing shows. */
  result?: FpgaResult;
  /** It stands beside another picture, whose size may differ, so it has a camera of its own. */
  aside?: boolean;
}

function Chip({ circuit, drawing, result, aside }: ChipProps): ReactNode {
  const { selected, showCriticalPath, view } = useFpga();
  const { scene } = drawing;
  const probe = useBlockProbe();
  const overlay = useMemo(
    () => [...blockProbeLayers(probe, result), ...overlayOf(drawing, { selected, showCriticalPath, view }, result)],
    [drawing, selected, showCriticalPath, view, result, probe],
  );
  const highlightOf = useCallback(
    (id: string): Layer[] => [
      { shapes: netsAt(id, circuit, result).flatMap(drawing.netShapes), stroke: 'ink', width: 2.5 },
    ],
    [circuit, drawing, result],
  );
  function select({ id, adding }: Picked): void {
    const shape = id === undefined ? undefined : parseId(id);
    if (!adding && (!shape || shape.kind === 'block')) probe.pick(shape?.index);
    const nets = id === undefined ? [] : netsAt(id, circuit, result);
    if (adding) nets.forEach(toggleNet);
    else setState({ selected: nets });
  }
  return (
    <Picture
      {...{ scene, overlay, highlightOf }}
      camera={aside ? undefined : camera}
      fitKey={scene.bounds.join()}
      tipOf={(id) => tipAt(id, circuit, result)}
      cursorOf={(id) => id && 'pointer'}
      onClick={select}
    />
  );
}

function ResultChip({ result, aside }: { result: FpgaResult; aside?: boolean }): ReactNode {
  const view = useFpga((state) => state.view);
  const { circuit, width } = result;
  const drawing = useMemo(() => routedDrawing(circuit, result, width, view), [circuit, result, width, view]);
  return <Chip {...{ circuit, drawing, result, aside }} />;
}

function previewDrawing(circuit: Circuit, preview?: Preview): Drawing {
  if (!preview) return emptyDrawing(circuit, defaultArchitecture(circuit));
  if ('placement' in preview) return placementDrawing(circuit, preview.placement);
  return levelDrawing(circuit, preview.architecture, preview.level, 'thumbnails');
}

function PreviewChip({ circuit, aside }: { circuit: Circuit; aside?: boolean }): ReactNode {
  const preview = runner.useState((state) => state.running?.preview);
  const drawing = useMemo(() => previewDrawing(circuit, preview), [circuit, preview]);
  return <Chip {...{ circuit, drawing, aside }} />;
}

/** The result with, beside it, the work in progress or another method's. */
function Panes({ circuit }: { circuit: Circuit }): ReactNode {
  const state = useFpga();
  const key = keyOf(state);
  const result = useResult();
  const rival = useRival();
  const moving = runner.useState(
    ({ running }) => running?.key === key && running.preview !== undefined && 'placement' in running.preview,
  );
  const running = runner.useState((each) => each.running?.key === key);
  const label = RESULT_LABELS[key];
  const pending = running ? (
    <PreviewChip circuit={circuit} />
  ) : (
    <Empty icon={Cpu} title={`No result from ${label} yet`}>
      Choose its settings, and press Run.
    </Empty>
  );
  const panes = [
    {
      title: moving ? 'Best so far' : label,
      content: result ? <ResultChip result={result} /> : pending,
    },
  ];
  if (moving && result) panes.push({ title: 'Working on', content: <PreviewChip aside circuit={circuit} /> });
  else if (rival && state.sideBySide)
    panes.push({ title: rival.label, content: <ResultChip aside result={rival.result} /> });
  return <SideBySide panes={panes} />;
}

export function FpgaPicture(): ReactNode {
  const { input, view, step: wanted } = useFpga();
  const result = useResult();
  const probe = useBlockProbe();
  const steps = useMemo(() => (result ? stepsOf(result) : []), [result]);
  const step = wanted === undefined ? undefined : steps.at(wanted);
  const drawing = useMemo(() => step?.draw(), [step]);
  const reading = runner.useState((state) => state.running !== undefined);
  if (!input && reading) return <Empty icon={Cpu} title="Reading the circuit…" />;
  if (!input) {
    return (
      <Empty icon={Cpu} title="No circuit yet">
        Open a BLIF or .net file, pick an example, or use the design in the editor.
      </Empty>
    );
  }
  const stepper = (
    <Stepper
      count={steps.length}
      index={step && wanted}
      step={step}
      onIndex={(to) => setState({ step: to })}
      invitation={result && HINTS[view]}
    />
  );
  return (
    <Stage
      bar={<Bar />}
      footer={
        <>
          <ProbeBar probe={probe} />
          {stepper}
        </>
      }
    >
      {drawing ? <Chip circuit={input.circuit} drawing={drawing} /> : <Panes circuit={input.circuit} />}
    </Stage>
  );
}
