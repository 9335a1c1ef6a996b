import { useCallback, useMemo, useState, type ReactNode } from 'react';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import type { Layer } from '../../../common/scene.ts';
import { grown, isCovered } from '../../../silicon/model/boxes.ts';
import { WIRING } from '../../../silicon/picture/masks.ts';
import { cellLayer, chipScene, criticalLayers, describe, dieScene } from '../../../silicon/picture/scene.ts';
import { gateOf, gateShape, MOST_IN_DETAIL, netShapes, type Placement } from '../../../silicon/picture/scene.ts';
import { flowSteps, type FlowStep } from '../../../silicon/picture/steps.ts';
import { Camera } from '../../canvas/camera.ts';
import type { Slide } from '../../panels/registry.ts';
import { showPane } from '../../store/panes.ts';
import { useView } from '../../store/view.ts';
import { Empty, Select, Switch } from '../../ui/index.ts';
import { useViewer } from '../../viewer/state.ts';
import { pickChain, Picture, Stage, Stepper, type Picked } from '../kit/index.ts';
import { chainOfGate, selectedGates } from './probe.ts';
import { runner, showLayers, useResult, useSilicon, type Result } from './store.ts';

const camera = new Camera();
/** The most levels of instances that the colours can go by. */
const MOST_DEPTHS = 6;
/** Detail is made this far round the view, as a share of its width, so that a short pan needs no more. */
const SURROUND = 0.15;

function Bar({ result }: { result: Result }): ReactNode {
  const { depth, critical, layers } = useSilicon();
  const depths = Array.from({ length: Math.min(MOST_DEPTHS, Math.max(1, result.top.height)) }, (_, i) => i + 1);
  const options = [
    { value: 0, label: 'Colour by layer' },
    ...depths.map((value) => ({ value, label: `Colour by instance, level ${value}` })),
  ];
  return (
    <>
      <Select<number>
        label="Colours"
        options={options}
        value={Math.min(depth, depths.length)}
        onChange={(value) => useSilicon.setState({ depth: value, step: undefined })}
      />
      <Switch
        label="Wires"
        checked={WIRING.some((layer) => layers.has(layer))}
        onChange={(on) => showLayers(WIRING, on)}
      />
      <Switch
        label="Critical path"
        checked={critical}
        onChange={(on) => useSilicon.setState({ critical: on, step: undefined })}
      />
      <span className="hint truncate">
        Click a cell or a wire to find it in the drawing. {depth === 0 && 'Zoom in to see transistors.'}
      </span>
    </>
  );
}

/** The part of a large chip that is shown in detail. It changes only when the view leaves it, or is much smaller. */
function useWindow({ summary }: Result): [Bounds | undefined, (view: Bounds) => void] {
  const [window, setWindow] = useState<Bounds>();
  function follow(view: Bounds): void {
    const width = view[2] - view[0];
    const serves = window && isCovered(view, [window]) && window[2] - window[0] < 2 * width;
    if (summary.cells > MOST_IN_DETAIL && !serves) setWindow(grown(view, SURROUND * width));
  }
  return [window, follow];
}

function Finished({ result }: { result: Result }): ReactNode {
  const { chip } = result;
  const { layers, depth, critical, step } = useSilicon();
  const [place, picked] = [useView(), useViewer((viewer) => viewer.picked)];
  const [window, onView] = useWindow(result);
  const steps = useMemo(() => flowSteps(chip), [chip]);
  const scene = useMemo(() => {
    if (step !== undefined) return steps[step].scene({ window, closely: true });
    const plain = chipScene(chip, { layers, window, closely: true, instanceDepth: depth || undefined });
    return critical ? { ...plain, layers: [...plain.layers, ...criticalLayers(chip)] } : plain;
  }, [chip, steps, step, layers, window, depth, critical]);
  const overlay = useMemo((): Layer[] => {
    const shapes = step === undefined ? selectedGates(result, place, picked).map((gate) => gateShape(chip, gate)) : [];
    return [
      { shapes, fill: 'accent', opacity: 0.3 },
      { shapes, stroke: 'accent', width: 2 },
    ];
  }, [result, chip, place, picked, step]);
  const highlightOf = useCallback(
    (id: string): Layer[] | undefined =>
      id.startsWith('n') ? [{ shapes: netShapes(chip, Number(id.slice(1))), fill: 'ink' }] : undefined,
    [chip],
  );

  function onClick({ id }: Picked): void {
    const gate = id === undefined ? -1 : gateOf(chip, id);
    const chain = gate < 0 ? [] : chainOfGate(result, gate);
    pickChain(chain);
    if (chain.length > 0) showPane('drawing');
  }

  const stepper = (
    <Stepper
      count={steps.length}
      index={step}
      step={step === undefined ? undefined : steps[step]}
      onIndex={(index) => useSilicon.setState({ step: index })}
      invitation="From the drawing to transistors and wires"
    />
  );
  return (
    <Stage bar={<Bar result={result} />} footer={stepper}>
      <Picture
        {...{ scene, camera, overlay, highlightOf, onView }}
        fitKey={chip}
        tipOf={(id) => describe(chip, id)}
        onClick={step === undefined ? onClick : undefined}
      />
    </Stage>
  );
}

function Unrouted({ placement }: { placement: Placement }): ReactNode {
  const scene = useMemo(
    () => dieScene(placement, 'The cells in their rows, before routing', [cellLayer(placement)]),
    [placement],
  );
  return (
    <Stage>
      <Picture scene={scene} fitKey={placement} />
    </Stage>
  );
}

export function SiliconPicture(): ReactNode {
  const result = useResult();
  const { running, error } = runner.useState();
  if (running?.preview) return <Unrouted placement={running.preview} />;
  if (result) return <Finished key={result.summary.top + result.summary.cells} result={result} />;
  return (
    <Stage>
      <Empty title={running ? 'Laying out the chip…' : 'No chip yet'}>
        {running?.text ??
          (error
            ? 'The panel says what stands in the way.'
            : 'Run turns the circuit in the editor into transistors and wires.')}
      </Empty>
    </Stage>
  );
}

function StepPicture({ step }: { step: FlowStep }): ReactNode {
  const scene = useMemo(() => step.scene({}), [step]);
  return <Picture scene={scene} fitKey={scene} />;
}

/** The steps of the flow, for Present. */
export function useSlides(): Slide[] {
  const chip = useResult()?.chip;
  return useMemo(() => {
    return (chip ? flowSteps(chip) : []).map((step, i) => ({
      ...{ id: `${i}`, part: 'Standard-cell layout', title: step.title, caption: step.caption },
      picture: <StepPicture step={step} />,
    }));
  }, [chip]);
}
