import { Eraser, Move, Route, SquarePlus, Undo2 } from 'lucide-react';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { channelCount } from '../../../channels/graph/graph.ts';
import { MAX_DRAWN_CHANNELS } from '../../../channels/limits.ts';
import {
  floorplanLayers,
  floorplanScene,
  analysisScene,
  indexIn,
  type Shading,
} from '../../../channels/picture/scene.ts';
import { stepAt, stepCount } from '../../../channels/picture/steps.ts';
import type { Decomposition, Analysis } from '../../../channels/analysis.ts';
import { type Bounds } from '../../../common/geometry/bounds.ts';
import { type Scene } from '../../../common/scene.ts';
import { Camera } from '../../canvas/camera.ts';
import { IconButton, Segmented, Select, Switch, type Option } from '../../ui/index.ts';
import { Picture, ProbeBar, SideBySide, Stage, Stepper, type Probe, type Step } from '../kit/index.ts';
import { moduleProbeLayers, useModuleProbe } from './probe.ts';
import { highlightFor, tipFor } from './hover.ts';
import { change, chosenOf, methodLabel, runner, analysisIn, useChannels, type Tool } from './store.ts';
import { clickAt, cursorAt, dragFrom, undoEdit } from './tools.ts';

const camera = new Camera();

const TOOLS: Option<Tool>[] = [
  { value: 'move', label: 'Move', icon: Move },
  { value: 'draw', label: 'Draw', icon: SquarePlus },
  { value: 'erase', label: 'Erase', icon: Eraser },
  { value: 'route', label: 'Route', icon: Route },
];

const ADVICE: Record<Tool, string> = {
  move: 'Drag a module, or point at a channel.',
  draw: 'Drag to draw a module.',
  erase: 'Click a module to remove it.',
  route: 'Click two points to route between them.',
};

function Bar(): ReactNode {
  const { tool, undo, shading, showGraph, sideBySide, method, floorplan, input } = useChannels();
  const shadings: Option<Shading>[] = [
    { value: 'plain', label: 'No shading' },
    { value: 'aspect', label: 'Aspect ratio' },
    { value: 'congestion', label: 'Congestion', disabled: floorplan.nets.length === 0 },
  ];
  const { setState } = useChannels;
  return (
    <>
      <Segmented
        label="Tool"
        options={TOOLS}
        value={tool}
        disabled={Boolean(input.fault)}
        onChange={(next) => setState({ tool: next })}
      />
      <IconButton
        icon={Undo2}
        label="Undo the last change to the modules"
        disabled={undo.length === 0}
        onClick={undoEdit}
      />
      <span className="grow" />
      <Select
        label="Shading"
        options={shadings}
        value={shading}
        onChange={(next) => change({ shading: next, step: undefined })}
      />
      <Switch label="Graph" checked={showGraph} onChange={(on) => setState({ showGraph: on })} />
      <Switch
        label="Beside Cohoon"
        checked={sideBySide}
        disabled={method === 'cohoon'}
        onChange={(on) => setState({ sideBySide: on })}
      />
    </>
  );
}

interface Framing {
  /** What is in view, for a graph too large to draw whole. */
  window?: Bounds;
  onView(window: Bounds): void;
}

function Result({
  analysis,
  result,
  window,
  onView,
  probe,
}: Framing & { analysis: Analysis; result: Decomposition; probe: Probe }): ReactNode {
  const { input, shading, showGraph, tool } = useChannels();
  const scene = useMemo(
    () => analysisScene(analysis, result, { shading, graph: showGraph, window }),
    [analysis, result, shading, showGraph, window],
  );
  const highlightOf = useCallback((id: string) => highlightFor(id, result.graph), [result]);
  const overlay = useMemo(() => moduleProbeLayers(probe, analysis), [analysis, probe]);
  return (
    <Picture
      {...{ scene, camera, highlightOf, onView, overlay }}
      fitKey={input}
      tipOf={(id) => tipFor(id, analysis.floorplan, result)}
      cursorOf={cursorAt}
      onClick={(picked) => (tool === 'move' ? probe.pick(indexIn(picked.id, 'module')) : clickAt(picked))}
      onDrag={dragFrom}
    />
  );
}

/** The modules alone: before there is a result, or with those at fault marked. */
function Modules(): ReactNode {
  const { input, floorplan } = useChannels();
  const scene = useMemo(() => {
    const keys = input.fault ? [{ label: 'At fault', colour: 'danger', line: true } as const] : [];
    const legend = { keys: [{ label: 'Module', colour: 'solid' } as const, ...keys] };
    return floorplanScene(floorplan, floorplanLayers(floorplan, input.fault?.modules, 'danger'), [legend]);
  }, [input, floorplan]);
  return <Picture {...{ scene, camera }} fitKey={input} />;
}

export function sweepStep(
  analysis: Analysis,
  index: number,
  window = analysis.floorplan.boundary,
): Step & { scene: Scene } {
  const { floorplan } = analysis;
  const { layers, legends, ...words } = stepAt(analysis, index, window);
  return { ...words, scene: floorplanScene(floorplan, [...floorplanLayers(floorplan), ...layers], legends) };
}

function Analysed({ analysis }: { analysis: Analysis }): ReactNode {
  const { input, method, sideBySide, tool, step: wanted } = useChannels();
  const [inView, onView] = useState<Bounds>();
  const [swept] = analysis.decompositions;
  const window = channelCount(swept.graph) > MAX_DRAWN_CHANNELS ? inView : undefined;
  const count = stepCount(analysis);
  const index = wanted === undefined ? undefined : Math.min(wanted, count - 1);
  const step = useMemo(
    () => (index === undefined ? undefined : sweepStep(analysis, index, window)),
    [analysis, index, window],
  );
  const probe = useModuleProbe();
  const shown = new Set([...(sideBySide ? [swept] : []), chosenOf(analysis, method)]);
  const panes = [...shown].map((result) => ({
    title: methodLabel(result.method),
    content: <Result {...{ analysis, result, window, onView, probe }} />,
  }));
  const onIndex = (to?: number): void => useChannels.setState({ step: to });
  return (
    <Stage
      bar={<Bar />}
      footer={
        <>
          <ProbeBar probe={probe} />
          <Stepper {...{ count, index, step, onIndex }} invitation={ADVICE[tool]} />
        </>
      }
    >
      {step ? (
        <Picture {...{ camera, onView }} scene={step.scene} fitKey={input} onDrag={dragFrom} />
      ) : (
        <SideBySide panes={panes} />
      )}
    </Stage>
  );
}

export function ChannelsPicture(): ReactNode {
  const analysis = runner.useState(analysisIn);
  if (analysis) return <Analysed analysis={analysis} />;
  return (
    <Stage bar={<Bar />} footer={<Stepper count={0} onIndex={() => {}} />}>
      <Modules />
    </Stage>
  );
}
