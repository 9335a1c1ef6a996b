import { useMemo } from 'react';
import { digest } from '../../../common/maths/digest.ts';
import { useUnwound, type Shown } from '../../store/unwound.ts';
import { circuitText } from '../../unwinding/circuit-text.ts';

/** Which circuit of the editor an input was made from. */
export interface Origin {
  label: string;
  key: number;
  /** Set if the places of things matter too. */
  geometric?: boolean;
}

export function originOf({ design, call, layout }: Shown, geometric = false): Origin {
  const drawn = geometric ? JSON.stringify([design.cells, layout.compact]) : circuitText(design);
  return { label: layout.top.node.label, key: digest([drawn, call.cell, call.args]), geometric };
}

/** The editor's circuit, and whether it is still the one that `origin` names. */
export function useOrigin(origin?: Origin): { shown?: Shown; changed: boolean } {
  const shown = useUnwound((unwound) => unwound.shown);
  const changed = useMemo(
    () => Boolean(origin && shown && originOf(shown, origin.geometric).key !== origin.key),
    [origin, shown],
  );
  return { shown, changed };
}
