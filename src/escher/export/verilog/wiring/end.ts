import type { Poly } from '../../../expr/polynomial.ts';
import type { Terminal } from '../../../model/nets.ts';
import type { Bus } from '../ports/bus.ts';
import type { Code } from '../text/code.ts';
import type { Need } from './small-groups.ts';

/** Where a net meets a Verilog port or wire. A lane of the net is given by its copy, and its offset in that copy. */
export interface End {
  bus: Bus;
  /** Whether values come from it into the net. */
  drives: boolean;
  needs: Need[];
  /** The pin that it is part of. One pin may span an input and an output. */
  terminal?: Terminal;
  lane(copy: Poly, offset: Poly): Poly;
  /** Set if a pin may reach past its port: the tests that a lane is inside. */
  limits?(copy: Poly, offset: Poly): Code[];
  /** On the `*` of a rail, the group's members. `copy` then counts the omitted ones. */
  fan?: Poly;
  /** A selection of several parts, as an end for each. */
  parts?: End[];
  /** Of such a part: the offsets that it has. */
  window?(copy: Poly): { start: Poly; lanes: Poly };
}

/** An offset among so many lanes, counted from the other side if `reversed`. */
export const turned = (offset: Poly, lanes: Poly, reversed: boolean): Poly =>
  reversed ? lanes.minus(1).minus(offset) : offset;
