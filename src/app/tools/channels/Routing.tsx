import { useMemo, type ReactNode } from 'react';
import { describeRoute, type Route } from '../../../channels/route/router.ts';
import type { Decomposition } from '../../../channels/analysis.ts';
import { formatNumber } from '../../../common/format.ts';
import { Field, Figures, Notice, NumberInput, Section, Select, Switch, type Option } from '../../ui/index.ts';
import { change, useChannels } from './store.ts';

/** Past this many, a net is chosen by its number. */
const LISTED_NETS = 2000;
const [NOTHING, TWO_POINTS] = [-2, -1];

function NetChoice(): ReactNode {
  const { floorplan, routed, tool } = useChannels();
  const { nets } = floorplan;
  const chosen = typeof routed === 'number' ? routed : routed || tool === 'route' ? TWO_POINTS : NOTHING;
  const options = useMemo((): Option<number>[] => {
    const listed = nets
      .slice(0, LISTED_NETS)
      .map(({ name, pins }, value) => ({ value, label: `${name} (${pins.length} pins)` }));
    const beyond = chosen >= LISTED_NETS ? [{ value: chosen, label: nets[chosen].name }] : [];
    return [{ value: NOTHING, label: 'Nothing' }, { value: TWO_POINTS, label: 'Two points' }, ...listed, ...beyond];
  }, [nets, chosen]);
  function choose(value: number): void {
    change({ routed: value < 0 ? undefined : value, tool: value === TWO_POINTS ? 'route' : 'move', step: undefined });
  }
  return (
    <>
      <Field label="Route" inline>
        <Select options={options} value={chosen} onChange={choose} />
      </Field>
      {nets.length > LISTED_NETS && (
        <Field label="Net number" inline>
          <NumberInput
            whole
            min={0}
            max={nets.length}
            value={Math.max(0, chosen + 1)}
            onCommit={(n) => choose(n ? n - 1 : NOTHING)}
          />
        </Field>
      )}
      {chosen === TWO_POINTS && (routed as unknown[] | undefined)?.length !== 2 && (
        <p className="hint">Click the {routed ? 'second' : 'first'} point in the picture.</p>
      )}
    </>
  );
}

function RouteReport({ route, unit }: { route: Route; unit?: string }): ReactNode {
  if (route.failure) return <Notice tone="warning">No route: {route.failure}. More spacing may open one.</Notice>;
  if (route.branches.length === 0) return null;
  return (
    <>
      <Figures figures={[{ label: 'Route length', value: route.length, unit }]} />
      <div role="group" aria-label="Channels of the route">
        {describeRoute(route).map((branch, i) => (
          <p key={i} className="hint">
            {branch}
          </p>
        ))}
      </div>
    </>
  );
}

export function Routing({ result: { route, congestion } }: { result: Decomposition }): ReactNode {
  const { floorplan, shading } = useChannels();
  const { nets, unit } = floorplan;
  return (
    <Section title="Routing">
      <NetChoice />
      {route && <RouteReport {...{ route, unit }} />}
      <Switch
        label={nets.length > 0 ? 'Route all nets' : 'Route all nets (there are none)'}
        checked={shading === 'congestion'}
        disabled={nets.length === 0}
        onChange={(on) => change({ shading: on ? 'congestion' : 'plain', showGraph: !on, step: undefined })}
      />
      {congestion && (
        <Figures
          figures={[
            { label: 'Nets routed', value: `${formatNumber(congestion.routed)} of ${formatNumber(nets.length)}` },
            { label: 'Total length', value: congestion.length, unit },
            { label: 'Most nets in a channel', value: congestion.mostNets },
          ]}
        />
      )}
      {Boolean(congestion?.unrouted) && (
        <p className="hint">Where modules wall a net in, more spacing may open a way.</p>
      )}
    </Section>
  );
}
