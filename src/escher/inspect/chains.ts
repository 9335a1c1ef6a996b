import type { Layout } from '../layout/layout.ts';
import type { Instance, NestingNode } from '../unwind/nesting-node.ts';
import { instanceKey, nodesLeadingTo } from './copies.ts';

/** The instances that some keys name, from the top down, as far as they hold. */
export function instancesAlong({ top }: Layout, keys: readonly string[]): Instance[] {
  const path: Instance[] = [];
  for (const key of keys) {
    const next = (path.at(-1) ?? top).node.instances.find((instance) => instanceKey(instance) === key);
    if (!next) break;
    path.push(next);
  }
  return path;
}

/**
 * The instances down to one whose node passes a test: the last such along a path of keys, or else the first inside the
 * path's end, or else the first anywhere. Undefined if there is none.
 */
export function nearestInstance(
  layout: Layout,
  keys: readonly string[],
  test: (node: NestingNode) => boolean,
): Instance[] | undefined {
  const path = instancesAlong(layout, keys);
  const end = (): NestingNode => path.at(-1)?.node ?? layout.top.node;
  const along = [layout.top, ...path].findLastIndex(({ node }) => test(node));
  if (along >= 0) return path.slice(0, along);
  const leads = nodesLeadingTo(layout, test);
  if (!leads.has(layout.top.node)) return undefined;
  while (!leads.has(end())) path.pop();
  while (!test(end())) {
    const { instances } = end();
    path.push((instances.find(({ node }) => test(node)) ?? instances.find(({ node }) => leads.has(node))) as Instance);
  }
  return path;
}
