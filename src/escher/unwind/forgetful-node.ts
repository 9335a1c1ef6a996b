import type { CircuitNode } from './circuit-node.ts';

/** A cell of wires with more lanes than this forgets them, except at every so many levels of its recursion. */
const [WIDE, KEPT_LEVELS] = [2048, 32];
const LANE_LISTS = ['laneNets', 'busNets', 'busLanes', 'shorts'] as const;

/** The whole form of the few nodes that were last made or read, oldest first. */
const recent = new Map<CircuitNode, CircuitNode>();
const RECENT = 8;

function remember(node: CircuitNode, whole: CircuitNode): CircuitNode {
  recent.set(node, whole);
  if (recent.size > RECENT) recent.delete(recent.keys().next().value as CircuitNode);
  return whole;
}

/**
 * A recursion of wires such as PASS(8192) has thousands of levels of thousands of lanes, and most are read only once, by
 * the level above. So such a node keeps no list of lanes, and is wired again if one is wanted later.
 */
export function forgetfulNode(wire: () => CircuitNode): CircuitNode {
  const whole = wire();
  if (!whole.wiresOnly || whole.info.lanes <= WIDE || whole.info.height % KEPT_LEVELS === 0) return whole;
  const node = withLanesFrom(whole, wire);
  remember(node, whole);
  return node;
}

/** Apart, so that no getter closes over the whole node. */
function withLanesFrom({ ...node }: CircuitNode, wire: () => CircuitNode): CircuitNode {
  for (const list of LANE_LISTS) {
    Object.defineProperty(node, list, { get: () => (recent.get(node) ?? remember(node, wire()))[list] });
  }
  return node;
}
