import { Cpu } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { counted, formatNumber } from '../../../common/format.ts';
import { describeArray } from '../../../fpga/architecture.ts';
import { writePlace } from '../../../fpga/formats/place.ts';
import type { Cooling, Figures } from '../../../thermal/cool.ts';
import type { TradeOffPoint } from '../../../thermal/trade-off.ts';
import { describeBudgets, describeDrop, growth, writeMap } from '../../../thermal/describe.ts';
import type { Costs } from '../../../thermal/place/budgets.ts';
import { reportScene } from '../../../thermal/pictures/result.ts';
import type { Analysis } from '../../../thermal/analysis.ts';
import { Button, Notice, Section, showError } from '../../ui/index.ts';
import { routePlacement, type PlacedCircuit } from '../fpga/handoff.ts';
import { Comparison, Downloads, Histogram, LineChart, methodColumns, svgDownload, type Measure } from '../kit/index.ts';
import { chosenOf, METHODS, runner, useCooling, useThermal, type Inputs } from './store.ts';

/** `before` is absent in the column of the start. */
interface Column extends Figures {
  before?: Figures;
  routed?: { after: Costs; before?: Costs };
}

const tenths = (value: number): number => Math.round(10 * value) / 10;

const MEASURES: Measure<Column>[] = [
  {
    label: 'Peak, °C',
    about: 'The temperature of the hottest tile.',
    value: ({ peak }) => tenths(peak),
    better: 'low',
  },
  {
    label: 'Spread, °C',
    about: 'The hottest tile less the coolest.',
    value: ({ peak, least }) => tenths(peak - least),
    better: 'low',
  },
  {
    label: 'Std. dev., °C',
    about: "The standard deviation of the tiles' temperatures.",
    value: ({ deviation }) => tenths(deviation),
    better: 'low',
  },
  ...costMeasures('Estimated', 'from the distances between the blocks', (column) => ({
    after: column,
    before: column.before,
  })),
];
const ROUTED_MEASURES = costMeasures(
  'Routed',
  'as the FPGA tool finds it when it routes this placement afresh',
  ({ routed }) => routed,
);

function costMeasures(how: string, method: string, of: (column: Column) => Column['routed']): Measure<Column>[] {
  return (
    [
      ['wirelength', 'wire', 'tiles', 'The length of all the wires'],
      ['delay', 'delay', 'ns', 'The time of the slowest path'],
    ] as const
  ).flatMap(([key, name, unit, what]): Measure<Column>[] => [
    { label: `${how} ${name}, ${unit}`, about: `${what}, ${method}.`, value: (column) => of(column)?.after[key] },
    {
      label: `${how} ${name} growth`,
      about: 'The change from before, which the budget bounds.',
      value(column) {
        const { before, after } = of(column) ?? {};
        return before && after && growth(before[key], after[key]);
      },
    },
  ]);
}

function FigureTable({ before }: { before: Figures }): ReactNode {
  const picked = useThermal((state) => state.picked);
  const columns = methodColumns(runner.useState(), METHODS).map(({ label, result }) => {
    const { after, routed } = chosenOf(result, picked);
    return { label, result: { ...after, before, routed } };
  });
  const routed = columns.find(({ result }) => result.routed)?.result.routed;
  const start = { label: 'Before', result: { ...before, routed: routed && { after: routed.before } } };
  return (
    <Comparison<Column> columns={[start, ...columns]} measures={[...MEASURES, ...(routed ? ROUTED_MEASURES : [])]} />
  );
}

/** The table compares with the start, which may have been placed afresh, and is always routed afresh. */
function AgainstSent({ sent, cooling }: { sent?: PlacedCircuit; cooling: Cooling }): ReactNode {
  if (!sent?.routed) return null;
  const { wirelength, delay } = sent.routed;
  const after = cooling.routed?.after;
  return (
    <Notice>
      The result that you sent from FPGA had {counted(wirelength, 'tile')} of routed wire and {formatNumber(delay)} ns,
      on {describeArray(sent.placement.architecture)}.{' '}
      {after
        ? `Against that, this has ${growth(wirelength, after.wirelength)} wire and ${growth(delay, after.delay)} delay.`
        : 'Route this one to compare the two.'}
    </Notice>
  );
}

function TradeOff({ tradeOff, cooling }: { tradeOff: TradeOffPoint[]; cooling: Cooling }): ReactNode {
  const points = tradeOff.map(({ budget, cooling }) => [budget, tenths(cooling.after.peak)] as const);
  return (
    <Section title="Peak against budget">
      <LineChart
        xLabel="Wirelength budget, %"
        yLabel="Predicted peak, °C"
        series={[{ label: 'Predicted peak', points }]}
        marked={[cooling.budgets.wirelength ?? 0, tenths(cooling.after.peak)]}
        onPick={(point) => useThermal.setState({ picked: tradeOff[point].budget })}
      />
      <p className="hint">Click a point to take its placement.</p>
    </Section>
  );
}

function Temperatures({ analysis, cooling }: { analysis: Analysis; cooling: Cooling }): ReactNode {
  return useMemo(() => {
    const series = [
      { label: 'Before', values: analysis.before, colour: '#e69f00' as const },
      { label: 'After, predicted', values: cooling.map, colour: '#0072b2' as const },
    ];
    return <Histogram xLabel="Temperature, °C" yLabel="Tiles" series={series} />;
  }, [analysis, cooling]);
}

export function Results({ inputs, analysis }: { inputs: Inputs; analysis: Analysis }): ReactNode {
  const method = useThermal((state) => state.method);
  const cooling = useCooling(method);
  const tradeOff = runner.useState((state) => state.results.get(method)?.value.tradeOff);
  const running = runner.useState((state) => state.running?.key !== undefined);
  const complete = runner.useState((state) => state.results.get(method)?.complete);
  if (!cooling) return null;
  const { circuit, placement: baseline } = analysis.start;
  const name = inputs.name ?? circuit.name;
  const route = (): void =>
    void routePlacement(
      {
        drawn: inputs.fromFpga?.drawn,
        name: `${name}, cooled`,
        circuit,
        placement: cooling.placement,
        baseline,
      },
      cooling.routed?.width,
    ).catch(showError);
  const files = [
    {
      label: '.place',
      suffix: '-cooled.place',
      content: () => writePlace(circuit, cooling.placement, inputs.chip?.dialect, inputs.chip?.header),
    },
    { label: 'Map', suffix: '-predicted.csv', content: () => writeMap(cooling.map, analysis.network) },
    svgDownload(() => reportScene(analysis, cooling), 'SVG', '-cooled.svg'),
  ];
  return (
    <>
      <Section title="Predicted result">
        <Notice tone={cooling.drop.expected > cooling.drop.uncertainty ? 'good' : 'info'}>
          {complete || cooling.moved > 0 ? describeDrop(cooling) : 'No cooler placement has been found so far.'}
        </Notice>
        <AgainstSent sent={inputs.fromFpga} cooling={cooling} />
        <FigureTable before={cooling.before} />
        <p className="hint">{describeBudgets(cooling)}</p>
        <Temperatures {...{ analysis, cooling }} />
      </Section>
      {tradeOff && tradeOff.length > 1 && <TradeOff {...{ tradeOff, cooling }} />}
      <Section title="On the chip">
        <Button icon={Cpu} disabled={running} onClick={route}>
          Route in the FPGA panel
        </Button>
      </Section>
      <Downloads name={name} files={files} />
    </>
  );
}
