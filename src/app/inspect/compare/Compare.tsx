import '../inspect.css';
import { useEffect, useId, useState, type ReactNode } from 'react';
import { formatNumber } from '../../../common/format.ts';
import { callLabel } from '../../../escher/model/call.ts';
import type { Design } from '../../../escher/model/design.ts';
import type { Counterexample } from '../../../escher/simulate/counterexample.ts';
import { allExamples } from '../../designs/design-with.ts';
import { openPanel } from '../../panels/registry.ts';
import { showCounterexample } from '../../simulate/culprit.ts';
import { AreSame } from '../../simulate/tests/SameAs.tsx';
import { useSettledDesign } from '../../store/document.ts';
import { callOf, useView } from '../../store/view.ts';
import { Field, Section, Switch, Table, TextInput } from '../../ui/index.ts';
import { GaugeSwitches } from '../GaugeSwitches.tsx';
import { titleOf, useGauges } from '../measures.ts';
import { useComparison } from './store.ts';

export { Picture } from './Picture.tsx';

const SIDE_NAMES = ['First call', 'Second call'];

/** A call of each cell of the design, and of the top of each example, with the arguments of the call on show. */
function useSuggestions(design: Design): string[] {
  const args = useView((view) => view.call?.args);
  const [examples, setExamples] = useState<Design[]>([]);
  // Without the examples there are only fewer suggestions.
  useEffect(() => void allExamples().then(setExamples, () => undefined), []);
  const own = design.cells
    .filter(({ kind }) => kind === 'composite')
    .map((cell) => callLabel(cell.name, callOf(cell, args).args));
  const tops = examples.flatMap(({ top, cells }) =>
    cells.flatMap(({ id, name }) => (id === top?.cell ? callLabel(name, top.args) : [])),
  );
  return [...new Set([...own, ...tops])];
}

function ratio(first?: number, second?: number): string {
  return first && second !== undefined ? `× ${formatNumber(second / first, 3)}` : '';
}

function Figures(): ReactNode {
  const exhibits = useComparison((comparison) => comparison.exhibits);
  const rows = useGauges()
    .flatMap(({ measures }) => measures)
    .map((measure) => {
      const [first, second] = exhibits.map(({ figures }) => figures?.[measure.key]);
      return [titleOf(measure), first ?? '–', second ?? '–', ratio(first, second)];
    });
  return (
    <Section title="Figures">
      <div className="compare-figures">
        <Table label="Figures of both calls" heads={['', 'First', 'Second', 'Ratio']} rows={rows} />
      </div>
    </Section>
  );
}

function Sameness(): ReactNode {
  const [{ source, example }, second] = useComparison((comparison) => comparison.exhibits);
  const other = second.layout?.top.node.label;
  const unwound = useView((view) => view.call?.cell);
  if (!source || !other) return null;
  // The simulator keeps inputs only for the cell that the editor has unwound.
  const isUnwound = example === undefined && source.call.cell === unwound;
  const cell = isUnwound ? source.design.cells.find(({ id }) => id === unwound) : undefined;
  const show =
    cell &&
    ((found: Counterexample): void => {
      openPanel('simulate');
      showCounterexample(cell, found);
    });
  return <AreSame key={other} first={source} {...{ other, show }} />;
}

export function Side(): ReactNode {
  const list = useId();
  const suggestions = useSuggestions(useSettledDesign());
  const { calls = ['', ''], exhibits, paths } = useComparison();
  const compact = useView((view) => view.compact);
  return (
    <>
      <Section title="Two calls at one scale">
        {SIDE_NAMES.map((name, side) => (
          <Field
            key={side}
            label={name}
            error={exhibits[side].error}
            hint={exhibits[side].example && `From the example “${exhibits[side].example}”.`}
          >
            <TextInput
              list={list}
              placeholder="A cell of this design or of an example"
              value={calls[side]}
              onCommit={(text) => useComparison.setState({ calls: calls.with(side, text) })}
            />
          </Field>
        ))}
        <datalist id={list}>
          {suggestions.map((call) => (
            <option key={call} value={call} />
          ))}
        </datalist>
        <Switch
          label="Light the critical paths"
          checked={paths}
          onChange={(on) => useComparison.setState({ paths: on })}
        />
        <Switch label="Compact" checked={compact} onChange={(on) => useView.setState({ compact: on })} />
        <GaugeSwitches />
      </Section>
      <Figures />
      <Sameness />
    </>
  );
}
