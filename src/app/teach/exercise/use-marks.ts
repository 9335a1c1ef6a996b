import { useEffect, useState } from 'react';
import type { Mark, Rules } from '../../../escher/exercise/mark.ts';
import type { tasks } from '../../../escher/exercise/tasks.ts';
import type { Design } from '../../../escher/model/design.ts';
import { messageOf } from '../../ui/toast.ts';
import { workerPool } from '../../workers/pool.ts';

const pool = workerPool<typeof tasks>('escher/exercise');
/** Edits come in bursts, and the layout should get the processor first. */
const PAUSE_MS = 300;

export interface Marking {
  /** Those of the last answer stay until new ones come. */
  marks: Mark[];
  busy: boolean;
  passed: number;
  /** Whether the answer as it is now passes everything. */
  solved: boolean;
  error?: string;
}

export function useMarks(answer: Design, rules: Rules | undefined): Marking {
  const [reply, setReply] = useState<{ answer: Design; rules: Rules; marks: Mark[]; error?: string }>();
  useEffect(() => {
    if (!rules) return;
    let cancel: (() => void) | undefined;
    const timer = setTimeout(() => {
      const running = pool.start('mark', { answer, rules });
      cancel = running.cancel;
      running.result.then(
        (marks) => marks && setReply({ answer, rules, marks }),
        (error: unknown) => setReply({ answer, rules, marks: [], error: messageOf(error) }),
      );
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      cancel?.();
    };
  }, [answer, rules]);
  const { marks = [], error } = reply ?? {};
  const busy = reply?.answer !== answer || reply.rules !== rules;
  const passed = marks.filter(({ result }) => result.status === 'passed').length;
  return { marks, error, busy, passed, solved: !busy && passed > 0 && passed === marks.length };
}
