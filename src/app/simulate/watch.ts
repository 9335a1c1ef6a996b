import type { Trail } from '../../escher/inspect/follow.ts';
import { netDetails, type PinAddress } from '../../escher/inspect/nets.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import { useViewer } from '../viewer/state.ts';
import { select } from '../store/view.ts';
import { useControls } from './controls.ts';

// Following and probing name a net by one of its pins, which an edit leaves in place.

function namedPin(layout: Layout, net: number): { name: string; pin: PinAddress } | undefined {
  const { name, drivers, sinks } = netDetails(layout, net);
  const { path, lane } = drivers.at(0) ?? sinks.at(0) ?? {};
  return path && lane !== undefined ? { name, pin: { path, lane } } : undefined;
}

/** Lights what decided a net's value, or where it goes. The same again puts the light out. */
export function toggleFollow(layout: Layout, net: number, way: Trail['way'], name?: string): void {
  const named = namedPin(layout, net);
  const followed = named && { way, ...named, name: name ?? named.name };
  const same = JSON.stringify(followed) === JSON.stringify(useControls.getState().followed);
  useControls.setState({ followed: same ? undefined : followed });
  select([]);
  useViewer.setState({ litNet: undefined });
}

export function addProbe(layout: Layout, nets: readonly number[], given?: string): void {
  const named = nets.flatMap((net) => namedPin(layout, net) ?? []);
  if (named.length === 0) return;
  const probe = { name: given ?? named[0].name, pins: named.map(({ pin }) => pin) };
  const isNew = ({ pins }: typeof probe): boolean => JSON.stringify(pins) !== JSON.stringify(probe.pins);
  useControls.setState(({ probes }) => ({ probes: [...probes.filter(isNew), probe] }));
}
