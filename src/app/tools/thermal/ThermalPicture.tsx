import { Thermometer } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Scene } from '../../../common/scene.ts';
import { heatScene, movesScene } from '../../../thermal/pictures/result.ts';
import { profileScene, stepsOf, zonesScene } from '../../../thermal/pictures/steps.ts';
import type { Hotspot } from '../../../thermal/simulate.ts';
import type { Analysis } from '../../../thermal/analysis.ts';
import { Camera } from '../../canvas/camera.ts';
import { Empty, Segmented, Switch, type Option } from '../../ui/index.ts';
import { Picture, ProbeBar, Stage, Stepper, type Drag, type Picked } from '../kit/index.ts';
import { addHotspots, extendStroke, strokeLayer } from './paint.ts';
import { useBlockProbe, usePlateProbe } from './probe.ts';
import { runner, useCooling, useThermal, type View } from './store.ts';

const camera = new Camera();

const ADVICE: Record<View, string> = {
  readings: 'Each tile has the reading of its zone, just as the profile gives it.',
  profile: 'Dots are blocks and rings are sensors. Run to cool the chip.',
  heat: 'Point at a tile for its temperature and its block.',
  moves: 'Point at a block to see where it came from.',
};

/** Scenes of one shape keep the user's pan and zoom. */
const shapeOf = (scene: Scene): string => scene.bounds.join();

function ProfilePicture({
  analysis,
  painting,
  probed,
}: {
  analysis: Analysis;
  painting: boolean;
  probed: ReturnType<typeof usePlateProbe>;
}): ReactNode {
  const [stroke, setStroke] = useState<Hotspot[]>([]);
  const scene = useMemo(() => profileScene(analysis), [analysis]);
  const overlay = useMemo(() => [...probed.overlay, strokeLayer(stroke, analysis.network)], [stroke, analysis, probed]);

  function paint({ point }: Picked): Drag {
    let dabs = extendStroke([], point, analysis.network);
    return {
      move: (to) => setStroke((dabs = extendStroke(dabs, to, analysis.network))),
      cancel: () => setStroke([]),
      end() {
        setStroke([]);
        addHotspots(dabs);
      },
    };
  }

  const brush = {
    cursorOf: () => 'crosshair',
    onClick: ({ point }: Picked) => addHotspots(extendStroke([], point, analysis.network)),
    onDrag: paint,
  };
  return (
    <Picture
      {...{ scene, camera, overlay }}
      fitKey={shapeOf(scene)}
      {...(painting ? brush : { onClick: probed.onClick })}
    />
  );
}

function Analysed({ analysis }: { analysis: Analysis }): ReactNode {
  const { inputs, method, view: wanted, painting, sideBySide, step: index } = useThermal();
  const { setState } = useThermal;
  const coolings = { teshop: useCooling('teshop'), best: useCooling('best') };
  const live = runner.useState((state) => state.running?.preview);
  const [teshop, best] = (['teshop', 'best'] as const).map((each) =>
    live && live.method === each ? live : coolings[each],
  );
  const chosen = method === 'best' ? best : teshop;
  const view = chosen || wanted === 'readings' ? wanted : 'profile';
  const cooling = coolings[method];
  const steps = useMemo(() => (cooling && !live ? stepsOf(analysis, cooling) : []), [analysis, cooling, live]);
  const step = index === undefined ? undefined : steps[index];

  const scene = useMemo(() => {
    if (step) return step.scene();
    if (view === 'readings') return zonesScene(analysis);
    if (view === 'profile' || !chosen) return undefined;
    return (view === 'heat' ? heatScene : movesScene)(
      analysis,
      ...(sideBySide && teshop && best ? [teshop, best] : [chosen]),
    );
  }, [step, view, analysis, chosen, sideBySide, teshop, best]);

  const probe = useBlockProbe();
  const placements = useMemo(() => {
    const outcomes = (sideBySide && teshop && best ? [teshop, best] : chosen ? [chosen] : []).map(
      ({ placement }) => placement,
    );
    const { placement } = analysis.start;
    return step ? [] : view === 'moves' ? outcomes : view === 'heat' ? [placement, ...outcomes] : [placement];
  }, [step, view, analysis, chosen, sideBySide, teshop, best]);
  const probed = usePlateProbe(probe, placements);

  const views: Option<View>[] = [
    { value: 'readings', label: 'Readings' },
    { value: 'profile', label: 'Fitted map' },
    { value: 'heat', label: 'Before and after', disabled: !chosen },
    { value: 'moves', label: 'Moved blocks', disabled: !chosen },
  ];
  const canPaint = inputs.source === 'simulated';
  const paints = canPaint && painting && !scene;
  const bar = (
    <>
      <Segmented
        label="View"
        options={views}
        value={view}
        onChange={(next) => setState({ view: next, step: undefined })}
      />
      <span className="grow" />
      <Switch
        label="Paint hotspots"
        checked={paints}
        disabled={!canPaint}
        onChange={(on) => setState({ painting: on, view: 'profile', step: undefined })}
      />
      <Switch
        label={method === 'best' ? 'Beside TeSHoP' : 'Beside Best'}
        checked={sideBySide}
        disabled={!teshop || !best}
        onChange={(on) => setState({ sideBySide: on })}
      />
    </>
  );
  const advice = paints ? 'Click or drag to heat the blocks under the pointer.' : ADVICE[view];
  const footer = (
    <>
      <ProbeBar probe={probe} />{' '}
      <Stepper
        count={steps.length}
        index={step && index}
        step={step}
        invitation={advice}
        onIndex={(to) => setState({ step: to })}
      />
    </>
  );
  return (
    <Stage {...{ bar, footer }}>
      {scene ? (
        <Picture {...{ scene, camera, ...probed }} fitKey={shapeOf(scene)} />
      ) : (
        <ProfilePicture analysis={analysis} painting={paints} probed={probed} />
      )}
    </Stage>
  );
}

export function ThermalPicture(): ReactNode {
  const analysis = useThermal((state) => state.analysed?.analysis);
  const busy = runner.useState((state) => Boolean(state.running));
  if (analysis) return <Analysed analysis={analysis} />;
  return (
    <Empty icon={Thermometer} title={busy ? 'Reading the chip…' : 'No chip yet'}>
      {!busy && <p>Open a circuit with its .place and a temperature profile, or choose an example.</p>}
    </Empty>
  );
}
