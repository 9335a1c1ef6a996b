// Between the parts of a tool's picture and the instances of the design that they came from.
import { Workflow } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { create } from 'zustand';
import { categoryColour, type Hex } from '../../../common/colour.ts';
import { memoised } from '../../../common/memoised.ts';
import type { Layer, Scene, Shape } from '../../../common/scene.ts';
import { instanceKey } from '../../../escher/inspect/copies.ts';
import type { Site } from '../../../escher/unwind/diagnostic.ts';
import type { Instance, NestingNode } from '../../../escher/unwind/nesting-node.ts';
import { leaveTool } from '../../panels/registry.ts';
import { reveal } from '../../store/document.ts';
import { readPreference, writePreference } from '../../store/preferences.ts';
import { select, useView, type Place } from '../../store/view.ts';
import { Button, Select } from '../../ui/index.ts';
import { useViewer } from '../../viewer/state.ts';
import { tabMemory } from './kept-work.ts';
import { useOrigin, type Origin } from './origin.ts';

const MOST_LEVELS = 6;
/** There are no more colours than this. */
const MOST_KEYS = 8;
const LEVEL_PREFERENCE = 'instance-level';

/** One instance on the way down from the top, and the subcell that made it. */
export interface Link {
  instance: Instance;
  site: Site;
}

const instancesOf = memoised((node: NestingNode) => new Map(node.instances.map((each) => [each.name, each])));

/** The instances that a path such as `left/merge/cmp` names. */
export function chainOf(top: NestingNode, path: string): Link[] {
  let node = top;
  return path.split('/').flatMap((name) => {
    const instance = instancesOf(node).get(name);
    if (!instance) return [];
    const site = { cell: node.cell, case: node.case, element: instance.subcell };
    node = instance.node;
    return { instance, site };
  });
}

/** Whether a chain passes through the one copy picked in the layout or, if none is, through a selected subcell. */
export function isSelected(chain: readonly Link[], place: Place, picked?: readonly string[]): boolean {
  if (picked) return picked.every((key, i) => i < chain.length && instanceKey(chain[i].instance) === key);
  return chain.some(
    ({ site }) => site.cell === place.cell && site.case === place.case && place.selection.includes(site.element!),
  );
}

/** Selects the last instance of a chain, in the drawing and in the layout. */
export function pickChain(chain: readonly Link[]): void {
  if (chain.length === 0) return select([]);
  reveal(chain[chain.length - 1].site);
  useViewer.setState({ picked: chain.map(({ instance }) => instanceKey(instance)) });
}

const nameOf = (chain: readonly Link[]): string => chain.map(({ instance }) => instance.name).join('/');

/** How many levels down the instances lie that colour the parts; at 0 none do. */
const useLevel = create(() => Number(readPreference(LEVEL_PREFERENCE)) || 0);
useLevel.subscribe((level) => writePreference(LEVEL_PREFERENCE, String(level)));

// The selection outlasts a reload. So must the choice of one copy of it, or all the others would light up too.
const PICK = 'escher.picked';

function keepPick(): void {
  const selected = (): string => useView.getState().selection.join();
  const [selection, picked] = JSON.parse(tabMemory()?.getItem(PICK) ?? '[]') as [string?, string[]?];
  tabMemory()?.removeItem(PICK);
  if (picked && selection === selected() && !useViewer.getState().picked) useViewer.setState({ picked });
  addEventListener('pagehide', () =>
    tabMemory()?.setItem(PICK, JSON.stringify([selected(), useViewer.getState().picked])),
  );
}
keepPick();

export interface Probe {
  /** By part. Empty unless the input is of the circuit that the editor has now. */
  chains: readonly Link[][];
  lit: readonly number[];
  /** The parts of each instance at the chosen level. */
  groups: ReadonlyMap<string, number[]>;
  level: number;
  /** Selects a part's basic cell. */
  pick(part?: number): void;
}

/** `paths` has the path of each part's instance. */
export function useProbe(origin?: Origin, paths?: readonly string[]): Probe {
  const { shown, changed } = useOrigin(origin);
  const top = origin && !changed ? shown?.layout.top.node : undefined;
  const [place, picked, level] = [useView(), useViewer((viewer) => viewer.picked), useLevel()];
  const chains = useMemo(() => (top && paths ? paths.map((path) => chainOf(top, path)) : []), [top, paths]);
  return useMemo(() => {
    const groups = new Map<string, number[]>();
    chains.forEach((chain, part) => {
      const name = nameOf(chain.slice(0, level));
      if (name && !groups.get(name)?.push(part)) groups.set(name, [part]);
    });
    return {
      chains,
      lit: [...chains.keys()].filter((part) => isSelected(chains[part], place, picked)),
      groups: new Map([...groups].sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }))),
      level,
      pick: (part) => chains.length > 0 && pickChain(chains[part ?? -1] ?? []),
    };
  }, [chains, place, picked, level]);
}

/** What to paint over the picture. `shapesOf` gives a part's outlines, with no colour. Lettering shows through `sheer` paint. */
export function probeLayers(
  { lit, groups }: Probe,
  shapesOf: (part: number) => Shape[],
  { sheer = false } = {},
): Layer[] {
  const opacity = sheer ? 0.4 : 1;
  const shapes = lit.flatMap(shapesOf);
  return [
    ...[...groups.values()].map((parts, i): Layer => ({
      shapes: parts.flatMap(shapesOf),
      fill: categoryColour(i),
      stroke: 'paper',
      opacity,
    })),
    ...(groups.size > 0 ? [] : [{ shapes, fill: 'accent', opacity: 0.85 * opacity } as const]),
    { shapes: shapes.map((shape) => ({ ...shape, label: undefined })), stroke: 'ink', width: sheer ? 3.5 : 2 },
  ];
}

function keysOf({ chains, groups, level }: Probe): { chain: Link[]; colour: Hex }[] {
  const shown = [...groups.values()].slice(0, MOST_KEYS);
  return shown.map(([part], i) => ({ chain: chains[part].slice(0, level), colour: categoryColour(i) }));
}

/** A slide has no bar, so its scene takes the colours and their legend. */
export function withInstances(scene: Scene, probe: Probe, layers: Layer[]): Scene {
  const keys = keysOf(probe).map(({ chain, colour }) => ({ label: nameOf(chain), colour }));
  const legends = [...(scene.legends ?? []), ...(keys.length > 0 ? [{ title: 'Instance', keys }] : [])];
  return { ...scene, layers: [...scene.layers, ...layers], legends };
}

function describeLit({ chains, lit }: Probe): string {
  if (lit.length === 0) return 'Click a part to select its instance.';
  const shared = lit
    .map((part) => chains[part])
    .reduce((a, b) => {
      const parting = a.findIndex(({ instance }, i) => instance !== b[i]?.instance);
      return parting < 0 ? a : a.slice(0, parting);
    });
  return `${lit.length} lit${shared.length > 0 ? `, in ${nameOf(shared)}` : ', in every copy of the selection'}`;
}

export function ProbeBar({ probe, status = describeLit(probe) }: { probe: Probe; status?: string }): ReactNode {
  const { chains, groups, level } = probe;
  if (chains.length === 0) return null;
  const deepest = Math.min(
    MOST_LEVELS,
    chains.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const levels = Array.from({ length: deepest + 1 }, (_, value) => ({
    value,
    label: value ? `Colour by instance, level ${value}` : 'Do not colour by instance',
  }));
  return (
    <div className="pane-bar stage-bar probe-bar" role="group" aria-label="Instances">
      <Select
        label="Colour by instance"
        options={levels}
        value={Math.min(level, deepest)}
        onChange={(to) => useLevel.setState(to, true)}
      />
      {keysOf(probe).map(({ chain, colour }) => (
        <button key={nameOf(chain)} className="probe-key" title="Select this instance" onClick={() => pickChain(chain)}>
          <span style={{ background: colour }} />
          {nameOf(chain)} <small className="muted">{chain.at(-1)?.instance.node.label}</small>
        </button>
      ))}
      {groups.size > MOST_KEYS && (
        <span className="muted">and {groups.size - MOST_KEYS} more, in the same colours</span>
      )}
      <span className="hint" role="status">
        {status}
      </span>
      <Button variant="quiet" icon={Workflow} onClick={leaveTool}>
        Show the design
      </Button>
    </div>
  );
}
