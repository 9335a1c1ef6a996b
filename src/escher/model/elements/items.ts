// Apart from the kinds themselves, so that the library's public types need no schema package.
import type { Connector, Drawing, Note, Pin, Subcell, Wire } from '../design.ts';

/** What a drawing stores for each kind of element. A kind's list is named by its plural. */
export interface Items {
  subcell: Subcell;
  pin: Pin;
  connector: Connector;
  wire: Wire;
  note: Note;
}

/** Read off the drawing's lists, so that a list with no kind is a type error. */
export type ElementKind = { [L in keyof Drawing]-?: L extends `${infer K}s` ? K : never }[keyof Drawing];
