import { Square } from 'lucide-react';
import { useEffect, useRef, useState, type FormEvent, type ReactNode } from 'react';
import { parseCall, splitCall } from '../../../escher/model/call.ts';
import type { Call, Design } from '../../../escher/model/design.ts';
import type { Compared, Comparison } from '../../../escher/prove/same-as.ts';
import { describePass } from '../../../escher/simulate/verdict.ts';
import { designWith } from '../../designs/design-with.ts';
import { useExportOptions } from '../../export/options.ts';
import { useSettledDesign } from '../../store/document.ts';
import { Button, Notice, Section } from '../../ui/index.ts';
import { messageOf } from '../../ui/toast.ts';
import { proofPool } from './test-results.ts';
import { Breach, Doubts, StandingIcon, standingOf, type Show } from './Verdict.tsx';

interface State {
  running?: boolean;
  comparison?: Comparison;
  effort?: number;
  error?: string;
}

interface Proof extends State {
  start(other: string, effort: number): void;
  stop(): void;
}

/**
 * A comparison that can be stopped, and that is forgotten once the design, the call or the word width changes. `home` is the
 * design that the call is of, if that is not the open one.
 */
function useProof(call: Call, home?: Design): Proof {
  const design = useSettledDesign();
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const [state, setState] = useState<State>({});
  const current = useRef<AbortController>(undefined);
  function stop(): void {
    current.current?.abort();
    setState({});
  }
  useEffect(() => stop, [design, home, call, wordWidth]);

  async function compare(other: string, effort: number, signal: AbortSignal): Promise<State> {
    const found = await designWith(splitCall(other).name, design);
    if (signal.aborted) return {};
    const second = { design: found, call: parseCall(other, found) };
    const running = proofPool.start('compare', { first: { design: home ?? design, call }, second, wordWidth, effort });
    signal.addEventListener('abort', running.cancel);
    return { comparison: await running.result, effort };
  }
  function start(other: string, effort: number): void {
    stop();
    const { signal } = (current.current = new AbortController());
    setState({ running: true });
    void compare(other, effort, signal)
      .catch((error): State => ({ error: messageOf(error) }))
      .then((next) => signal.aborted || setState(next));
  }
  return { ...state, start, stop };
}

function Finding({ comparison, effort, error, start, show }: Proof & { show?: Show }): ReactNode {
  const result = comparison?.result;
  return (
    <>
      {error && <Notice tone="danger">{error}</Notice>}
      {comparison && result && (
        <div className={`test ${standingOf(result)}`} role="status">
          <StandingIcon result={result} />
          <div className="grow">
            {comparison.labels.join(' and ')}{' '}
            {{ proved: 'are the same', failed: 'differ' }[standingOf(result) as string] ?? 'seem the same'}
            <p className="hint">{result.status === 'passed' ? describePass(result) : result.message}</p>
            {comparison.assumption && <p className="hint">Note that {comparison.assumption}.</p>}
            {result.status === 'passed' ? (
              <Doubts pass={result} effort={effort} retry={(more) => start(comparison.labels[1], more)} />
            ) : (
              <Breach counterexample={result.counterexample} show={show} />
            )}
          </div>
        </div>
      )}
    </>
  );
}

/** Proves two calls equal that have been named elsewhere. Give it `other` as its key. */
export function AreSame({ first, other, show }: { first: Compared; other: string; show?: Show }): ReactNode {
  const proof = useProof(first.call, first.design);
  return (
    <Section title="Do they do the same?">
      <div className="row same-as">
        {proof.running ? (
          <Button icon={Square} onClick={proof.stop}>
            Stop
          </Button>
        ) : (
          <Button onClick={() => proof.start(other, 1)}>Prove equal</Button>
        )}
      </div>
      <Finding {...proof} show={show} />
    </Section>
  );
}

/** Proves the call that is unwound equal to another, of this design or of an example. */
export function SameAs({ call, show }: { call: Call; show: Show }): ReactNode {
  const [other, setOther] = useState('');
  const proof = useProof(call);
  const { running, start, stop } = proof;
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (other.trim()) start(other.trim(), 1);
  }
  return (
    <Section title="Is it the same as another call?">
      <form className="row same-as" onSubmit={submit}>
        <input
          className="input"
          aria-label="The other call"
          placeholder="Such as SORT(8)"
          title="A call of this design or of an example"
          spellCheck={false}
          value={other}
          onChange={(event) => setOther(event.target.value)}
        />
        {running ? (
          <Button key="stop" icon={Square} onClick={stop}>
            Stop
          </Button>
        ) : (
          <Button type="submit" disabled={!other.trim()}>
            Prove equal
          </Button>
        )}
      </form>
      <Finding {...proof} show={show} />
    </Section>
  );
}
