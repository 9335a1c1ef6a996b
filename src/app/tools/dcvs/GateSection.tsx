import { ArrowLeftRight } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { depthOf, valueAt } from '../../../dcvs/diagram.ts';
import { MAX_DRAWN_BLOCKS } from '../../../dcvs/limits.ts';
import type { DcvsResult } from '../../../dcvs/result.ts';
import { sizesOf } from '../../../dcvs/sizing.ts';
import { Button, Figures, IconButton, Section, Switch, toast } from '../../ui/index.ts';
import { orderByHand, toggleInput, useDcvs } from './store.ts';
import { withLevelMoved } from './views.tsx';

/** A longer order is listed as text, with no buttons. */
const MOST_LEVELS_WITH_BUTTONS = 48;

function Order({ result }: { result: DcvsResult }): ReactNode {
  const { tree } = result.gates[useDcvs((state) => state.output)];
  const names = tree.order.map((input) => result.inputs[input]).reverse();
  if (names.length > MOST_LEVELS_WITH_BUTTONS || tree.blocks.length > MAX_DRAWN_BLOCKS) return <p>{names.join(' ')}</p>;
  function conjugate(fromLeaves: number): void {
    const level = names.length - 1 - fromLeaves;
    const moved = withLevelMoved(tree, level, level + 1);
    if (moved) void orderByHand(result, moved);
    else toast('That tree would be too large to draw.');
  }
  return (
    <div className="dcvs-order" role="group" aria-label="Order from the leaves">
      {names.map((name, index) => (
        <Fragment key={index}>
          {index > 0 && (
            <IconButton
              icon={ArrowLeftRight}
              label={`Conjugate ${names[index - 1]} and ${name}`}
              onClick={() => conjugate(index)}
            />
          )}
          <span>{name}</span>
        </Fragment>
      ))}
    </div>
  );
}

/** The shown output's gate, with the keyboard's way to what the picture offers the mouse. */
export function GateSection({ result }: { result: DcvsResult }): ReactNode {
  const { output, view, high, byHand } = useDcvs();
  const { output: name, tree, optimal } = result.gates[output];
  const figures = [
    { label: 'Blocks', value: tree.blocks.length, unit: optimal ? 'optimal' : 'not proven optimal' },
    { label: 'nFETs in series', value: depthOf(tree) },
    { label: 'nFET width', value: sizesOf(tree).nfetWidth, unit: 'µm' },
  ];
  const undo = byHand && (
    <Button variant="quiet" onClick={() => useDcvs.setState({ byHand: false })}>
      Reset the order
    </Button>
  );
  return (
    <Section title={`Gate ${name}`} actions={undo}>
      <Figures figures={figures} />
      <p className="hint">
        {tree.order.length > 0 ? 'Order, from the leaves to the root:' : 'A constant: one rail is tied to ground.'}
      </p>
      <Order result={result} />
      {view === 'schematic' && (
        <div className="row wrap" role="group" aria-label="Inputs">
          {tree.order
            .toSorted((a, b) => a - b)
            .map((input) => (
              <Switch
                key={input}
                label={result.inputs[input]}
                checked={high.has(input)}
                onChange={() => toggleInput(input)}
              />
            ))}
          <output>
            {name} = {valueAt(tree, (input) => high.has(input))}
          </output>
        </div>
      )}
    </Section>
  );
}
