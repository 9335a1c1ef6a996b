import type { ReactNode } from 'react';
import { scaleColour } from '../../common/colour.ts';
import type { Layout } from '../../escher/layout/layout.ts';
import { useTokens } from '../theme/theme.ts';
import { depthScale, shadesOf } from './paint/colouring.ts';
import { usePainted } from './state.ts';

/** More swatches than this have no room for their numbers. */
const MOST_NUMBERED = 8;
const MOST_SWATCHES = 64;

/** A swatch for each depth in the last painting. Its width is fixed, or it could resize the picture that it describes. */
export function DepthLegend({ layout }: { layout: Layout }): ReactNode {
  const tokens = useTokens();
  const deepest = usePainted((painted) => painted.deepest);
  const scale = depthScale(layout);
  // Cells of wires alone may nest deeper than the scale goes, and share its last colour.
  const last = Math.min(deepest, scale.max);
  const count = Math.min(last + 1, MOST_SWATCHES);
  const nameOf = (depth: number): string => (depth === last && deepest > last ? `${depth}+` : String(depth));
  const numbered = count <= MOST_NUMBERED;
  return (
    <div className="depth-legend" role="group" aria-label="Legend">
      <span className="legend-title">Depth</span>
      {!numbered && 0}
      <span className="depth-swatches">
        {Array.from({ length: count }, (_, i) => {
          const depth = count > 1 ? Math.round((i * last) / (count - 1)) : 0;
          const borderColor = shadesOf(scaleColour(scale, depth), tokens).wire;
          return (
            <i key={i} style={{ borderColor }}>
              {numbered && nameOf(depth)}
            </i>
          );
        })}
      </span>
      {!numbered && nameOf(last)}
    </div>
  );
}
