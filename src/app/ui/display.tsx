import { CircleAlert, CircleCheck, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';

/** A titled part of a side panel. `actions` stand at the right of the title. */
export function Section(props: { title: string; actions?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <section className="section">
      <div className="section-head">
        <h2>{props.title}</h2>
        {props.actions}
      </div>
      {props.children}
    </section>
  );
}

export interface Figure {
  label: string;
  value: ReactNode;
  unit?: string;
  /** One sentence, shown on hover. */
  about?: string;
}

function shown(value: ReactNode): ReactNode {
  return typeof value === 'number' ? formatNumber(value) : value;
}

export function Figures({ figures }: { figures: readonly Figure[] }): ReactNode {
  return (
    <dl className="figures">
      {figures.map(({ label, value, unit, about }, row) => (
        <div key={row}>
          <dt title={about}>{label}</dt>
          <dd>
            {shown(value)}
            {unit && <span className="muted"> {unit}</span>}
          </dd>
        </div>
      ))}
    </dl>
  );
}

/** Figures in columns. The first cell of each row names it. */
export function Table(props: { label: string; heads: readonly string[]; rows: readonly ReactNode[][] }): ReactNode {
  return (
    <table className="table" aria-label={props.label}>
      <thead>
        <tr>{props.heads.map((head, column) => (head ? <th key={column}>{head}</th> : <td key={column} />))}</tr>
      </thead>
      <tbody>
        {props.rows.map(([name, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{shown(name)}</th>
            {cells.map((cell, column) => (
              <td key={column}>{shown(cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

const TONE_ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };
export type Tone = keyof typeof TONE_ICONS;

export function Notice({ tone = 'info', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  const Icon = TONE_ICONS[tone];
  return (
    <div className={`notice ${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
    </div>
  );
}

/** Fills a pane that has nothing to show, and says what to do about it. */
export function Empty(props: { icon?: LucideIcon; title: string; children?: ReactNode }): ReactNode {
  const { icon: Icon, title, children } = props;
  return (
    <div className="empty">
      {Icon && <Icon aria-hidden />}
      <p className="empty-title">{title}</p>
      {children}
    </div>
  );
}
