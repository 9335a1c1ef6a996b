import type { Layout } from '../../../escher/layout/layout.ts';
import type { Instance } from '../../../escher/unwind/nesting-node.ts';
import type { MenuEntry } from '../../ui/index.ts';
import { stepTo } from '../../viewer/state.ts';

const MOST_LISTED = 200;

/** A menu that steps from the end of a chain into one of some of its instances. */
export function stepEntries(layout: Layout, chain: readonly Instance[], instances: readonly Instance[]): MenuEntry[] {
  const entries = instances.slice(0, MOST_LISTED).map((instance) => ({
    label: instance.name,
    hint: instance.node.label,
    onSelect: () => stepTo(layout, [...chain, instance]),
  }));
  const rest = { label: 'The others are in Inspect, under Hierarchy', disabled: true, onSelect: () => undefined };
  return instances.length > MOST_LISTED ? [...entries, rest] : entries;
}
