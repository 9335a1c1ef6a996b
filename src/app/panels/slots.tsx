import { useCallback, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { create } from 'zustand';

/** The places outside the side panel where the open panel may put something of its own. */
export type SlotName = 'above-drawing' | 'over-drawing' | 'under-pictures' | 'above-one-pane';

const useSlots = create<Partial<Record<SlotName, HTMLElement | null>>>(() => ({}));

/** Takes no room of its own: what fills it is laid out as if it stood here. */
export function Slot({ name }: { name: SlotName }): ReactNode {
  const ref = useCallback((element: HTMLElement | null) => useSlots.setState({ [name]: element }), [name]);
  return <div ref={ref} style={{ display: 'contents' }} />;
}

export function Fill({ slot, children }: { slot: SlotName; children: ReactNode }): ReactNode {
  const element = useSlots((slots) => slots[slot]);
  return element && createPortal(children, element);
}
