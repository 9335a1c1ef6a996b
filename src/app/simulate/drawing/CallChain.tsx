import { ChevronRight, CornerLeftUp, CornerRightDown, Eye, EyeOff, TriangleAlert } from 'lucide-react';
import { Fragment, useEffect, useRef, type ReactNode } from 'react';
import type { Culprit } from '../../../escher/inspect/culprit.ts';
import { useView } from '../../store/view.ts';
import { IconButton, Menu } from '../../ui/index.ts';
import { useControls } from '../controls.ts';
import type { Values } from '../use-values.ts';
import { stepTo } from '../../viewer/state.ts';
import { stepEntries } from './step.ts';

/** Of a longer chain, only the top and so many of the last calls are listed. */
const MOST_CRUMBS = 12;

function Blame({ culprit: { label, name, test, tick }, clocked }: { culprit: Culprit; clocked?: boolean }): ReactNode {
  const what = test.kind === 'property' ? <code>{test.property}</code> : 'a test vector';
  return (
    <p className="culprit" role="status" aria-label="Smallest failing instance">
      <TriangleAlert aria-hidden />
      <span>
        <strong>{label}</strong> {name && `at ${name} `}is the smallest instance that fails a test of its own on these
        values: {what}
        {clocked && `, at tick ${tick}`}.
      </span>
    </p>
  );
}

/** The calls from the top down to the instance whose values the drawing shows. */
export function CallChain({ layout, chain, simulation }: Values): ReactNode {
  const culprit = useControls((controls) => controls.culprit);
  const tagged = useControls((controls) => controls.tagged);
  const crumbs = useRef<HTMLDivElement>(null);
  const node = chain && (chain.at(-1)?.node ?? layout.top.node);
  useEffect(() => {
    crumbs.current?.scrollTo({ left: crumbs.current.scrollWidth });
    useView.setState({ inspected: node && { cell: node.cell, args: node.args } });
    return () => useView.setState({ inspected: undefined });
  }, [node]);
  if (!chain || !node) {
    return <p className="call-chain hint">{layout.top.node.label} does not use this drawing, so it has no values.</p>;
  }
  const calls = [{ name: '', node: layout.top.node }, ...chain];
  const first = calls.length - MOST_CRUMBS;
  return (
    <>
      <nav className="call-chain" aria-label="Call chain">
        <div ref={crumbs} className="crumbs">
          {calls.map(
            ({ name, node: { label } }, depth) =>
              (depth === 0 || depth >= first) && (
                <Fragment key={depth}>
                  {depth > 0 && (depth === first && first > 1 ? '…' : <ChevronRight aria-hidden />)}
                  <button
                    type="button"
                    aria-current={depth === chain.length}
                    onClick={() => stepTo(layout, chain.slice(0, depth))}
                  >
                    {name && <span className="muted">{name} </span>}
                    {label}
                  </button>
                </Fragment>
              ),
          )}
        </div>
        <IconButton
          icon={CornerLeftUp}
          label="Step out"
          disabled={chain.length === 0}
          onClick={() => stepTo(layout, chain.slice(0, -1))}
        />
        <Menu entries={() => stepEntries(layout, chain, node.instances)}>
          <IconButton icon={CornerRightDown} label="Step into" disabled={node.instances.length === 0} />
        </Menu>
        <IconButton
          icon={tagged ? Eye : EyeOff}
          label={tagged ? 'Hide the values on the drawing' : 'Show the values on the drawing'}
          onClick={() => useControls.setState({ tagged: !tagged })}
        />
      </nav>
      {culprit && <Blame culprit={culprit} clocked={simulation?.clocked} />}
    </>
  );
}
