import './verilog.css';
import { Copy, Download, FileCode } from 'lucide-react';
import { memo, useDeferredValue, useEffect, useMemo, useRef, type ReactNode } from 'react';
import type { Line } from '../../escher/export/verilog/text/line.ts';
import { isKeyword } from '../../escher/export/verilog/text/names.ts';
import { verilogOf, verilogText, type Verilog } from '../../escher/export/verilog/verilog.ts';
import { runCommand } from '../commands/table.ts';
import { useExportOptions } from '../export/options.ts';
import { reveal, useSettledDesign } from '../store/document.ts';
import { useUnwound } from '../store/unwound.ts';
import { select, useView } from '../store/view.ts';
import { Empty, IconButton, Notice, showError, toast } from '../ui/index.ts';

function coloured(text: string): ReactNode {
  if (text.startsWith('//')) return <i>{text}</i>;
  return text.split(/([\w$]+)/).map((token, i) => (isKeyword(token) ? <b key={i}>{token}</b> : token));
}

const Row = memo(function Row({ text, number, look }: { text: string; number: number; look: string }): ReactNode {
  const indent = text.length - text.trimStart().length;
  return (
    // A line that wraps hangs from its own indent.
    <div className={look} data-line={number} style={{ paddingLeft: `${indent + 5}ch` }}>
      {coloured(text.trimStart())}
    </div>
  );
});

function goTo({ cell, case: caseId, elements = [] }: Line): void {
  if (cell === undefined) return;
  reveal({ cell, case: caseId, element: elements[0] });
  select(elements);
}

async function copy(verilog: Verilog): Promise<void> {
  await navigator.clipboard.writeText(verilogText(verilog));
  toast('The Verilog is on the clipboard.', { tone: 'good' });
}

function Listing({ lines }: { lines: Line[] }): ReactNode {
  const [cell, caseId, selection] = [useView((v) => v.cell), useView((v) => v.case), useView((v) => v.selection)];
  const box = useRef<HTMLDivElement>(null);
  /** Set by a click on a line, which must not scroll away from under the pointer. */
  const clicked = useRef(false);
  useEffect(() => {
    const first =
      box.current?.querySelector('.selected') ?? (selection.length === 0 ? box.current?.querySelector('.open') : null);
    if (!clicked.current) first?.scrollIntoView({ block: selection.length > 0 ? 'center' : 'start' });
    clicked.current = false;
  }, [cell, caseId, selection]);

  const lookOf = (line: Line): string => {
    if (line.cell !== cell || (line.case !== undefined && line.case !== caseId)) return '';
    return line.elements?.some((id) => selection.includes(id)) ? 'open selected' : 'open';
  };
  function follow(target: Element): void {
    const line = lines[Number(target.closest<HTMLElement>('[data-line]')?.dataset.line)];
    // A drag that selects text is for copying.
    if (!line || getSelection()?.isCollapsed === false) return;
    clicked.current = line.cell !== undefined;
    goTo(line);
  }
  return (
    <div
      ref={box}
      className="verilog"
      role="region"
      aria-label="Verilog source"
      tabIndex={0}
      onClick={({ target }) => follow(target as Element)}
    >
      {lines.map((line, i) => (
        <Row key={i} text={line.text} number={i} look={lookOf(line)} />
      ))}
    </div>
  );
}

export function Side(): ReactNode {
  // A drag changes no text until it ends.
  const design = useDeferredValue(useSettledDesign());
  const [call, also] = [useView((view) => view.call), useView((view) => view.cell)];
  const calls = useUnwound((unwound) => unwound.shown?.layout.nodes);
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const verilog = useMemo(
    () => call && verilogOf(design, call, { wordWidth, calls, also }),
    [design, call, wordWidth, calls, also],
  );
  if (!verilog) {
    return (
      <Empty icon={FileCode} title="No cells yet">
        <p>Each cell that you draw appears here as a Verilog module.</p>
      </Empty>
    );
  }
  return (
    <div className="pane">
      <div className="pane-bar">
        <span className="grow hint truncate">Click a line to see it drawn.</span>
        <IconButton icon={Copy} label="Copy the Verilog" onClick={() => copy(verilog).catch(showError)} />
        <IconButton icon={Download} label="Download the Verilog" onClick={() => runCommand('export.verilog')} />
      </div>
      {verilog.errors.length > 0 && <Notice tone="warning">{verilog.errors[0]}</Notice>}
      <Listing lines={verilog.lines} />
    </div>
  );
}
