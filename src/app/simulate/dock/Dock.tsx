import './dock.css';
import { ChevronDown, ChevronUp, Download, Maximize2, Minimize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { hasFewInputs } from '../../../escher/waves/run.ts';
import type { Shown } from '../../store/unwound.ts';
import { Button, IconButton, Segmented, showError } from '../../ui/index.ts';
import { saveRun } from '../files.ts';
import type { Values } from '../use-values.ts';
import { Bars, plottedLevel } from './Bars.tsx';
import { TruthTable } from './TruthTable.tsx';
import { Waveforms } from './Waveforms.tsx';

const VIEWS = { Waveforms, Bars, 'Truth table': TruthTable };
type ViewName = keyof typeof VIEWS;

const useDock = create<{ chosen?: ViewName; hidden?: boolean; tall?: boolean }>(() => ({}));

/** Those that suit the circuit, the most telling first. */
function viewsOf(values: Values): ViewName[] {
  const { layout, chain, clocked, ticks } = values;
  const node = chain?.at(-1)?.node ?? layout.top.node;
  const suits = {
    Waveforms: clocked || ticks.length > 1,
    Bars: plottedLevel(values) !== undefined,
    'Truth table': hasFewInputs(node) && !(clocked && node === layout.top.node),
  };
  return (Object.keys(VIEWS) as ViewName[]).filter((name) => suits[name]);
}

/** The strip under the drawing and the layout, for what needs more width than the side panel has. */
export function Dock({ values, shown }: { values: Values; shown: Shown }): ReactNode {
  const { chosen, hidden, tall } = useDock();
  const views = viewsOf(values);
  const name = views.find((view) => view === chosen) ?? views.at(0);
  if (!name) return null;
  const View = VIEWS[name];
  return (
    <section className="dock" aria-label="Plots of the values" data-size={hidden ? 'none' : tall ? 'tall' : 'short'}>
      <div className="pane-bar">
        <Segmented
          label="Plot"
          value={name}
          options={views.map((view) => ({ value: view, label: view }))}
          onChange={(view) => useDock.setState({ chosen: view, hidden: false })}
        />
        <span className="grow" />
        {name === 'Waveforms' &&
          (['vcd', 'csv'] as const).map((format) => (
            <Button
              key={format}
              variant="quiet"
              icon={Download}
              onClick={() => saveRun(values, format).catch(showError)}
            >
              {format.toUpperCase()}
            </Button>
          ))}
        <IconButton
          icon={tall ? Minimize2 : Maximize2}
          label={tall ? 'Make the plots shorter' : 'Make the plots taller'}
          onClick={() => useDock.setState({ tall: !tall, hidden: false })}
        />
        <IconButton
          icon={hidden ? ChevronUp : ChevronDown}
          label={hidden ? 'Show the plots' : 'Hide the plots'}
          onClick={() => useDock.setState({ hidden: !hidden })}
        />
      </div>
      {!hidden && <View values={values} shown={shown} />}
    </section>
  );
}
