import { Ruler } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, formatNumber } from '../../common/format.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import type { Shown } from '../store/unwound.ts';
import { useView } from '../store/view.ts';
import { Legends } from '../scene/Legends.tsx';
import { IconButton, Select, Slider, Switch, type Option } from '../ui/index.ts';
import { levelsOf } from '../../escher/inspect/copies.ts';
import { DepthLegend } from './DepthLegend.tsx';
import { useOverlay } from './overlay.ts';
import { cellColours, type Colouring } from './paint/colouring.ts';
import { setDepth, useViewer } from './state.ts';

const COLOURINGS: Option<Colouring>[] = [
  { value: 'depth', label: 'By depth' },
  { value: 'cell', label: 'By cell' },
  { value: 'plain', label: 'Plain' },
];

const MOST_KEYS = 8;

function ColourLegend({ layout, colouring }: { layout: Layout; colouring: Colouring }): ReactNode {
  if (colouring === 'plain') return null;
  if (colouring === 'depth') return <DepthLegend layout={layout} />;
  const keys = [...cellColours(layout).values()]
    .slice(0, MOST_KEYS)
    .map(({ name, colour }) => ({ label: name, colour }));
  return <Legends legends={[{ keys }]} />;
}

/** Under the layout: its chief figures, its legend, and how it is shown. */
export function ViewBar({ shown: { layout, figures } }: { shown: Shown }): ReactNode {
  const depth = useView((view) => view.depth);
  const compact = useView((view) => view.compact);
  const colouring = useViewer((viewer) => viewer.colouring);
  const measuring = useViewer((viewer) => viewer.measuring === true);
  const legend = useOverlay(({ overlay }) => overlay?.legend);
  const levels = Math.max(1, levelsOf(layout));
  return (
    <>
      <div className="result-caption">
        <p role="status" aria-label="Unwound layout">
          <strong>{layout.top.node.label}</strong> {counted(figures.cells, 'cell')} · area {formatNumber(figures.area)}{' '}
          · wire {formatNumber(figures.wireLength)}
          {layout.draft && ' · a draft, being tightened'}
        </p>
        {legend ?? <ColourLegend layout={layout} colouring={colouring} />}
      </div>
      <div className="pane-bar bottom view-bar">
        <Slider
          label="Depth"
          min={0}
          max={levels}
          value={Math.min(depth, levels)}
          text={depth < levels ? String(depth) : 'all'}
          onChange={(value) => setDepth(value < levels ? value : Infinity)}
        />
        <Switch label="Compact" checked={compact} onChange={(on) => useView.setState({ compact: on })} />
        {!legend && (
          <Select
            label="Colour"
            value={colouring}
            options={COLOURINGS}
            onChange={(value) => useViewer.setState({ colouring: value })}
          />
        )}
        <IconButton
          icon={Ruler}
          label="Ruler"
          aria-pressed={measuring}
          onClick={() => useViewer.setState({ measuring: !measuring })}
        />
      </div>
    </>
  );
}
