import { ChevronDown, ChevronRight } from 'lucide-react';
import { lazy, Suspense, useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { formatNumber } from '../../common/format.ts';
import { useControls } from '../simulate/controls.ts';
import type { Shown } from '../store/unwound.ts';
import { Empty, Switch } from '../ui/index.ts';
import { pathText } from '../viewer/HoverCard.tsx';
import { goToCopy, useViewer } from '../viewer/state.ts';
import { rowId, searchRows, treeRows, type Row } from './hierarchy.ts';

const ShownValues = lazy(() => import('../simulate/Values.tsx'));

const MOST_FOUND = 500;
const ROW_PIXELS = 26;
/** Only this many rows are in the page at once: enough for the tallest screen. */
const ROWS_RENDERED = 90;
const MOST_INDENTS = 10;

interface TreeProps {
  rows: Row[];
  /** Rows show their whole path. */
  found: boolean;
  current?: string;
  onToggle(row: Row): void;
}

function RowContent({ row, found, onToggle }: { row: Row } & Pick<TreeProps, 'found' | 'onToggle'>): ReactNode {
  const { node, instance } = row.copy;
  const Chevron = row.expanded ? ChevronDown : ChevronRight;
  return (
    <>
      {row.expanded === undefined ? (
        !found && <span className="lucide" />
      ) : (
        <Chevron
          aria-hidden
          onClick={(event) => {
            event.stopPropagation();
            onToggle(row);
          }}
        />
      )}
      <span className="truncate tree-call">{node.label}</span>
      <span className="truncate grow hint">{found ? pathText(row.copy) : instance?.name}</span>
      {node.kind === 'composite' && node.cellCount > 0 && <span className="hint">{formatNumber(node.cellCount)}</span>}
    </>
  );
}

function Tree({ rows, current, ...shared }: TreeProps): ReactNode {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [first, setFirst] = useState(0);
  const at = rows.findIndex((row) => row.id === current);
  useEffect(() => {
    const element = list.current;
    if (!element || at < 0) return;
    element.scrollTop = Math.min(
      at * ROW_PIXELS,
      Math.max(element.scrollTop, (at + 1) * ROW_PIXELS - element.clientHeight),
    );
  }, [at]);

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[at] as Row | undefined;
    const parent = rows.findLastIndex((other, i) => i < at && other.level < (row?.level ?? 0));
    const moves = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      Home: 0,
      End: rows.length - 1,
      ArrowRight: at + 1,
      ArrowLeft: parent,
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    const toggles = event.key === (row?.expanded ? 'ArrowLeft' : 'ArrowRight') && row?.expanded !== undefined;
    const next = rows[moves[event.key as keyof typeof moves]] as Row | undefined;
    if (toggles) shared.onToggle(row);
    else if (next) goToCopy(next.copy);
  }

  return (
    <div
      ref={list}
      className="tree"
      role="tree"
      aria-label="Instances"
      tabIndex={0}
      aria-activedescendant={at >= first && at < first + ROWS_RENDERED ? `${id}${at}` : undefined}
      onKeyDown={onKeyDown}
      onScroll={({ currentTarget }) => setFirst(Math.floor(currentTarget.scrollTop / ROW_PIXELS))}
    >
      <div style={{ height: rows.length * ROW_PIXELS, paddingTop: first * ROW_PIXELS }}>
        {rows.slice(first, first + ROWS_RENDERED).map((row, i) => (
          <div
            key={row.id}
            id={`${id}${first + i}`}
            role="treeitem"
            aria-level={row.level}
            aria-expanded={row.expanded}
            aria-selected={first + i === at}
            style={{ height: ROW_PIXELS, paddingLeft: Math.min(row.level, MOST_INDENTS) * 12 - 4 }}
            onClick={() => goToCopy(row.copy)}
          >
            <RowContent row={row} {...shared} />
          </div>
        ))}
      </div>
    </div>
  );
}

/** The rows above a picked copy. */
function ancestors(picked: readonly string[] = []): string[] {
  return picked.map((_, depth) => rowId(picked.slice(0, depth)));
}

export function HierarchyTab({ shown }: { shown: Shown }): ReactNode {
  const { layout } = shown;
  // Whoever has simulated this cell is likely to have come here for an instance's values.
  const [valued, setValued] = useState(() => useControls.getState().cell === shown.call.cell);
  const picked = useViewer((viewer) => viewer.picked);
  const [search, setSearch] = useState('');
  const [expanded, setExpanded] = useState(() => new Set(['', ...ancestors(picked)]));
  useEffect(
    () =>
      useViewer.subscribe(
        (viewer, before) =>
          viewer.picked !== before.picked && setExpanded((old) => new Set([...old, ...ancestors(viewer.picked)])),
      ),
    [],
  );
  const found = search.trim() !== '';
  const rows = useMemo(
    () => (found ? searchRows(layout, search, MOST_FOUND) : treeRows(layout, expanded)),
    [layout, search, found, expanded],
  );
  function toggle({ id }: Row): void {
    const next = new Set(expanded);
    if (!next.delete(id)) next.add(id);
    setExpanded(next);
  }
  return (
    <>
      <div className="stack tree-search">
        <input
          className="input"
          type="search"
          aria-label="Search instances"
          placeholder="Search by name or call"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <Switch label="Show values" checked={valued} onChange={setValued} />
        <Suspense>{valued && <ShownValues shown={shown} />}</Suspense>
        {found && (
          <p className="hint" role="status">
            {rows.length < MOST_FOUND ? `${rows.length} found` : `The first ${MOST_FOUND} found`}
          </p>
        )}
      </div>
      {rows.length > 0 ? (
        <Tree key={search} rows={rows} found={found} current={picked && rowId(picked)} onToggle={toggle} />
      ) : (
        <Empty title="No instance matches" />
      )}
    </>
  );
}
