import { FolderOpen } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import { counted, formatNumber, sentence } from '../../../common/format.ts';
import { sceneToSvgPieces } from '../../../common/scene-svg.ts';
import type { Scene } from '../../../common/scene.ts';
import { MASKS } from '../../../silicon/picture/masks.ts';
import { namesOf, netsOf } from '../../../silicon/model/netlist.ts';
import { chipScene, shortName } from '../../../silicon/picture/scene.ts';
import { CHIP_FORMATS } from '../../../silicon/write/formats.ts';
import { useExportOptions } from '../../export/options.ts';
import { pngOf } from '../../export/save.ts';
import { WordWidthField } from '../../export/WordWidthField.tsx';
import { useUnwound } from '../../store/unwound.ts';
import { useView } from '../../store/view.ts';
import { Parameters } from '../../unwinding/Parameters.tsx';
import { Button, Notice, pickFiles, Section, showError } from '../../ui/index.ts';
import { Comparison, Downloads, FoldedSettings, methodColumns, MethodSection } from '../kit/index.ts';
import { PathSteps, RunBar, SeedField, svgDownload, ToolHeading } from '../kit/index.ts';
import type { DownloadFile, Measure } from '../kit/index.ts';
import panel from './panel.ts';
import { useSettings } from './settings.ts';
import {
  addCells,
  chooseTarget,
  dropCells,
  follow,
  isCurrent,
  run,
  runner,
  showLayers,
  TARGETS,
  useResult,
  useSilicon,
  type Result,
} from './store.ts';

const MEASURES: Measure<Result>[] = [
  { label: 'Cells', about: 'The gates and flip-flops on the chip.', value: ({ summary }) => summary.cells },
  {
    label: 'Die, µm',
    about: 'The width and height of the whole block or tile.',
    value: ({ summary }) => [summary.dieWidth, summary.dieHeight].map(Math.round).join(' × '),
  },
  {
    label: 'Core, µm²',
    about: 'The area of the rows that the cells stand in. A tile gets only as many rows as it needs.',
    value: ({ summary }) => summary.coreArea,
  },
  {
    label: 'Used',
    about: 'The share of the rows that cells fill.',
    value: ({ summary }) => `${formatNumber(100 * summary.utilisation, 2)}%`,
  },
  { label: 'Wire, µm', about: 'The length of all the routed wires.', value: ({ summary }) => summary.wireLength },
  {
    label: 'Delay, ns',
    about: 'The time of the slowest path, with its wires.',
    value: ({ summary }) => summary.delay,
    digits: 3,
  },
];
const CLOCK_MEASURES: Measure<Result>[] = [
  {
    label: 'Top clock, MHz',
    about: "The highest rate at which the clock may tick, given the flip-flops' setup times and the clock's skew.",
    value: ({ summary }) => summary.highestClock,
    digits: 3,
  },
  {
    label: 'Hold slack, ns',
    about: 'How much longer than needed the quickest signal stays after a tick; it must not be negative.',
    value: ({ summary }) => summary.holdSlack,
    digits: 2,
  },
];

function Input(): ReactNode {
  const { shown, broken } = useUnwound();
  const waiting = useSilicon((state) => state.waiting);
  const { library, wordWidth } = useSettings();
  const call = useView((view) => view.call);
  const cell = shown?.design.cells.find(({ id }) => id === call?.cell);
  const hasWords = shown?.layout.nodes.some(({ ports }) => ports.some(({ type }) => type === 'word'));
  return (
    <Section title="Input">
      <div className="input-card">
        <p className="truncate">{broken ? 'The design has errors' : (shown?.layout.top.node.label ?? 'Nothing yet')}</p>
        <p className="hint">From the editor, in {library ?? "Escher's own cells"} for SkyWater's 130 nm process.</p>
      </div>
      {call && cell && (
        <div className="row wrap">
          <Parameters key={cell.id} cell={cell} call={call} />
        </div>
      )}
      {hasWords && (
        <WordWidthField value={wordWidth} onCommit={(width) => useSettings.setState({ wordWidth: width })} />
      )}
      <div className="row">
        <Button
          className="grow"
          icon={FolderOpen}
          title="The .gds, .lef and .lib files of sky130_fd_sc_hd. You can also drop them on the window."
          onClick={() => pickFiles(panel.rawExtensions.join()).then(addCells).catch(showError)}
        >
          Open cells
        </Button>
        {(library || waiting.length > 0) && <Button onClick={dropCells}>Use Escher's</Button>}
      </div>
      {waiting.length > 0 && (
        <p className="hint">
          Not in use yet:{' '}
          {waiting.length > 3 ? counted(waiting.length, 'file') : waiting.map(({ name }) => name).join(', ')}.
        </p>
      )}
    </Section>
  );
}

function Figures({ result }: { result?: Result }): ReactNode {
  const state = runner.useState();
  const shown = useUnwound((unwound) => unwound.shown);
  const settings = useSettings();
  return (
    <Section title="Result">
      {result && !isCurrent(result, shown, settings) && !state.running && (
        <Notice tone="warning">
          The design or a setting has changed since {result.chip.label} was laid out. Run again to bring it up to date.
        </Notice>
      )}
      {result?.warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {sentence(warning)}
        </Notice>
      ))}
      <Comparison
        columns={methodColumns(state, TARGETS)}
        measures={result?.summary.flipFlops ? [...MEASURES, ...CLOCK_MEASURES] : MEASURES}
      />
      {result && <p className="hint">No shorts, opens or spacing faults. Times are for a typical chip at 1.8 V.</p>}
      {result?.request.cells.length === 0 && (
        <p className="hint">
          Escher's own cells are timed without their inner wiring, so they seem quicker than SkyWater's.
        </p>
      )}
    </Section>
  );
}

/** The slowest path: where it starts, and then each gate with the drawn instance that it is part of. */
function CriticalPath({ result: { chip } }: { result: Result }): ReactNode {
  const rows = useMemo(() => {
    const [nets, names] = [netsOf(chip.netlist), namesOf(chip.netlist)];
    return chip.timing.path.map(({ net, arrival }) => {
      const { driver, port } = nets[net];
      if (driver < 0) return [names.nets[net], 'input', arrival.toFixed(3)];
      const { cell, part, purpose } = chip.netlist.gates[driver];
      return [
        shortName(cell) + (port ? ` → ${names.nets[net]}` : ''),
        // A long path may break after a slash.
        purpose ?? chip.parts[part]?.path.replaceAll('/', '/\u200b'),
        arrival.toFixed(3),
      ];
    });
  }, [chip]);
  return <PathSteps heads={['Through', 'Part of', 'At, ns']} rows={rows} />;
}

function Layers(): ReactNode {
  const layers = useSilicon((state) => state.layers);
  const all = layers.size === MASKS.length;
  const toggleAll = (
    <Button
      variant="quiet"
      onClick={() =>
        showLayers(
          MASKS.map(({ layer }) => layer),
          !all,
        )
      }
    >
      {all ? 'Hide all' : 'Show all'}
    </Button>
  );
  return (
    <Section title="Layers" actions={toggleAll}>
      <div className="silicon-layers">
        {MASKS.toReversed().map(({ layer, about, colour }) => (
          <label key={layer} title={sentence(about)}>
            <input
              type="checkbox"
              role="switch"
              checked={layers.has(layer)}
              onChange={({ target }) => showLayers([layer], target.checked)}
            />
            <span style={{ background: colour }} />
            {layer}
          </label>
        ))}
      </div>
    </Section>
  );
}

function Files({ result: { chip, zip } }: { result: Result }): ReactNode {
  function scene(): Scene {
    const { layers, depth } = useSilicon.getState();
    return chipScene(chip, { layers, instanceDepth: depth || undefined });
  }
  const png = (): Promise<Blob> =>
    pngOf(new Blob([...sceneToSvgPieces(scene())], { type: 'image/svg+xml' }), useExportOptions.getState().pngSize);
  const files: DownloadFile[] = [
    ...(zip ? [{ label: 'Project (.zip)', suffix: '.zip', content: () => new Blob([zip]) }] : []),
    ...Object.entries(CHIP_FORMATS).map(([suffix, { label, write }]) => ({
      label,
      suffix,
      content: () => new Blob([write(chip)]),
    })),
    svgDownload(scene),
    { label: 'PNG', suffix: '.png', content: png },
  ];
  return <Downloads name={chip.netlist.top} files={files} />;
}

function headline({ chip, summary: { coreArea, delay, highestClock } }: Result): string {
  const size = chip.plan.tile ? `${chip.plan.tile.name} tile` : `${formatNumber(coreArea)} µm²`;
  return `${size}, ${highestClock ? `${formatNumber(highestClock, 3)} MHz` : `${formatNumber(delay, 3)} ns`}`;
}

export function SiliconSide(): ReactNode {
  const critical = useSilicon((state) => state.critical);
  const { target, seed } = useSettings();
  const label = useUnwound(({ shown, broken }) => (broken ? undefined : shown?.layout.top.node.label));
  const state = runner.useState();
  const result = useResult();
  useEffect(() => follow(label), [label]);
  return (
    <>
      <ToolHeading
        name="Standard-cell layout"
        about="A chip is built of small ready-made gates, which stand in rows and are wired above them. This makes one of the drawn circuit, down to its transistors, and finds its area and speed."
      />
      <Input />
      <MethodSection methods={TARGETS} method={target} onMethod={chooseTarget} />
      <FoldedSettings summary={`Seed ${seed}`}>
        <div className="section">
          <SeedField seed={seed} onSeed={(next) => useSettings.setState({ seed: next })} />
        </div>
      </FoldedSettings>
      <RunBar
        state={state}
        disabled={!label}
        summary={result && headline(result)}
        onRun={run}
        onStop={() => runner.stop()}
      />
      {result?.zip && <Files result={result} />}
      <Figures result={result} />
      {result && critical && <CriticalPath result={result} />}
      {result && !result.zip && <Files result={result} />}
      {result && <Layers />}
    </>
  );
}
