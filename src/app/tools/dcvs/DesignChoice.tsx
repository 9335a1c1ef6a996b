import { Network, Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { copyAt, topCopy } from '../../../escher/inspect/copies.ts';
import type { Layout } from '../../../escher/layout/layout.ts';
import { WordWidthField } from '../../export/WordWidthField.tsx';
import { leaveTool } from '../../panels/registry.ts';
import { useView } from '../../store/view.ts';
import { Button, Field, Select } from '../../ui/index.ts';
import { useViewer } from '../../viewer/state.ts';
import { useOrigin } from '../kit/index.ts';
import { openPart } from './inputs.ts';
import type { Source } from './store.ts';

/** The call of the copy that is picked in the layout, or else of the first copy of a selected subcell. */
function useSelectedLabel(layout?: Layout): string | undefined {
  const [{ cell, case: open, selection }, picked] = [useView(), useViewer((viewer) => viewer.picked)];
  if (!layout) return undefined;
  if (picked) return copyAt(topCopy(layout), picked)?.node.label;
  const drawn = [layout.top.node, ...layout.nodes].find((node) => node.cell === cell && node.case === open);
  return drawn?.instances.find(({ subcell }) => selection.includes(subcell))?.node.label;
}

/** Which part of the design is the function. The choice stays after a refusal, since a smaller part may do. */
export function DesignChoice({ source }: { source: Source }): ReactNode {
  const { design, parts, chosen, wordWidth } = source;
  const hasWords = design.cells.some(({ ports }) => ports.some(({ type }) => type === 'word'));
  const { shown, changed } = useOrigin(source.origin);
  const layout = changed ? undefined : shown?.layout;
  const selectedLabel = useSelectedLabel(layout);
  const selected = parts.findIndex(({ label }) => label === selectedLabel);
  const nodes = layout?.nodes.filter((node) => node !== layout.top.node && node.label === parts[chosen].label) ?? [];
  function light(): void {
    leaveTool();
    useViewer.setState({ litNodes: new Set(nodes) });
  }
  return (
    <>
      <Field label="Part" inline>
        <Select
          options={parts.map(({ label }, value) => ({ label, value }))}
          value={chosen}
          onChange={(next) => openPart({ ...source, chosen: next })}
        />
      </Field>
      {hasWords && <WordWidthField value={wordWidth} onCommit={(next) => openPart({ ...source, wordWidth: next })} />}
      {selected >= 0 && selected !== chosen && (
        <Button
          icon={Network}
          title="The selected instance by itself"
          onClick={() => openPart({ ...source, chosen: selected })}
        >
          <span className="truncate">Make the trees of {selectedLabel}</span>
        </Button>
      )}
      {nodes.length > 0 && (
        <Button icon={Workflow} onClick={light}>
          Light its copies in the layout
        </Button>
      )}
    </>
  );
}
