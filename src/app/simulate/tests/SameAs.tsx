import { Square } from 'lucide-react';
import { useEffect, useRef, useState, type FormEvent, type ReactNode } from 'react';
import { parseCall, splitCall } from '../../../escher/model/call.ts';
import type { Call } from '../../../escher/model/design.ts';
import type { Comparison } from '../../../escher/prove/same-as.ts';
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

/** A comparison that can be stopped, and that is forgotten once the design, the call or the word width changes. */
function useComparison(call: Call): State & { start(other: string, effort: number): void; stop(): void } {
  const design = useSettledDesign();
  const wordWidth = useExportOptions((options) => options.wordWidth);
  const [state, setState] = useState<State>({});
  const current = useRef<AbortController>(undefined);
  function stop(): void {
    current.current?.abort();
    setState({});
  }
  useEffect(() => stop, [design, call, wordWidth]);

  async function compare(other: string, effort: number, signal: AbortSignal): Promise<State> {
    const home = await designWith(splitCall(other).name, design);
    if (signal.aborted) return {};
    const second = { design: home, call: parseCall(other, home) };
    const running = proofPool.start('compare', { first: { design, call }, second, wordWidth, effort });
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

/** Proves the call that is unwound equal to another, of this design or of an example. */
export function SameAs({ call, show }: { call: Call; show: Show }): ReactNode {
  const [other, setOther] = useState('');
  const { running, comparison, effort, error, start, stop } = useComparison(call);
  function submit(event: FormEvent): void {
    event.preventDefault();
    if (other.trim()) start(other.trim(), 1);
  }
  const result = comparison?.result;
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
    </Section>
  );
}
