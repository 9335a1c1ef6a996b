import { useEffect, useRef, type ReactNode } from 'react';
import { counted } from '../../../common/format.ts';
import { Section, Table } from '../../ui/index.ts';

const LISTED_STEPS = 200;

/** A critical path, a row for each step. Its switch is over the picture, so it scrolls itself into sight. */
export function PathSteps({ heads, rows }: { heads: readonly string[]; rows: readonly ReactNode[][] }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => void list.current?.scrollIntoView({ block: 'nearest' }), []);
  return (
    <Section title="Critical path">
      {rows.length === 0 && <p className="hint">No path reaches an output or a flip-flop.</p>}
      {rows.length > LISTED_STEPS && (
        <p className="hint">
          The last {LISTED_STEPS} of {counted(rows.length, 'step')}.
        </p>
      )}
      {rows.length > 0 && (
        <div className="path-steps" ref={list}>
          <Table label="Critical path" heads={heads} rows={rows.slice(-LISTED_STEPS)} />
        </div>
      )}
    </Section>
  );
}
