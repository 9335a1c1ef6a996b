import { useEffect, useEffectEvent, useState } from 'react';
import type { Call } from '../../escher/model/design.ts';
import { useSettledDesign } from '../store/document.ts';
import { circuitText } from './circuit-text.ts';
import { unwindingPool } from './pool.ts';

/** The search costs far more than one unwinding, so it waits for a pause in the editing. */
const PAUSE_MS = 700;

const pool = unwindingPool();

/** For each parameter of a call, the values that work. While none does, the last ones that did. */
export function useWorkingValues(call: Call): readonly (readonly number[])[] {
  const design = useSettledDesign();
  const circuit = circuitText(design);
  const [values, setValues] = useState<number[][]>();
  // A parameter's values depend on the other arguments only.
  const others = call.args.length > 1 ? call.args.join() : call.args.length;
  const current = useEffectEvent(() => ({ design, call, pause: values ? PAUSE_MS : 0 }));

  useEffect(() => {
    if (others === 0) return;
    let cancel: (() => void) | undefined;
    const { design, call, pause } = current();
    const timer = setTimeout(() => {
      const search = pool.start('values', { design, call });
      cancel = search.cancel;
      search.result.then(
        (found) => found && setValues((old) => found.map((list, i) => (list.length > 0 ? list : (old?.[i] ?? [])))),
        // The live unwinding meets the same fault, and reports it.
        () => undefined,
      );
    }, pause);
    return () => {
      clearTimeout(timer);
      cancel?.();
    };
  }, [circuit, others]);
  return values ?? [];
}
