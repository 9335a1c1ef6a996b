import type { ReactNode } from 'react';
import { RAMPS, resolveColour } from '../../common/colour.ts';
import { formatNumber } from '../../common/format.ts';
import type { Legend } from '../../common/scene.ts';
import { useTokens } from '../theme/theme.ts';
import './scene.css';

function Entries({ legend }: { legend: Legend }): ReactNode {
  const tokens = useTokens();
  if ('keys' in legend) {
    return legend.keys.map(({ label, colour, line }, i) => (
      <span key={i} className="row">
        <i className={line ? 'legend-line' : 'legend-key'} style={{ background: resolveColour(colour, tokens) }} />
        {label}
      </span>
    ));
  }
  const { ramp, min, max } = legend.scale;
  return (
    <span className="row">
      {formatNumber(min)}
      <i className="legend-ramp" style={{ background: `linear-gradient(to right, ${RAMPS[ramp].join()})` }} />
      {formatNumber(max)} {legend.unit}
    </span>
  );
}

export function Legends({ legends }: { legends: readonly Legend[] }): ReactNode {
  return (
    <div className="legends" role="group" aria-label="Legend">
      {legends.map((legend, i) => (
        <div key={i}>
          {legend.title && <span className="legend-title">{legend.title}</span>}
          <Entries legend={legend} />
        </div>
      ))}
    </div>
  );
}
