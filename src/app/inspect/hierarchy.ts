import type { Layout } from '../../escher/layout/layout.ts';
import type { Instance } from '../../escher/unwind/nesting-node.ts';
import { childrenOf, instanceKey, nodesLeadingTo, topCopy, type Copy } from '../../escher/inspect/copies.ts';

/** One line of the tree. */
export interface Row {
  /** Its path, as one string. */
  id: string;
  copy: Copy;
  level: number;
  /** Absent for a leaf. */
  expanded?: boolean;
}

export function rowId(keys: readonly string[]): string {
  return keys.map((key) => `\n${key}`).join('');
}

/** Single subcells come first, where a long group would bury them; then each group's members in order. */
function childRows({ id, copy, level }: Row): Row[] {
  const byInstance = new Map(childrenOf(copy).map((child) => [child.instance, child]));
  const instances = copy.node.instances.toSorted((a, b) => Number(a.members > 1) - Number(b.members > 1));
  return instances.flatMap((instance) => {
    const child = byInstance.get(instance);
    return child ? [{ id: id + rowId([instanceKey(instance)]), copy: child, level: level + 1 }] : [];
  });
}

/** The rows of the tree from top to bottom, given which are expanded. */
export function treeRows(layout: Layout, expanded: ReadonlySet<string>): Row[] {
  const rows: Row[] = [];
  const stack: Row[] = [{ id: '', copy: topCopy(layout), level: 1 }];
  for (let row; (row = stack.pop());) {
    if (row.copy.node.instances.length > 0) row.expanded = expanded.has(row.id);
    rows.push(row);
    if (row.expanded) for (const child of childRows(row).reverse()) stack.push(child);
  }
  return rows;
}

const plain = (text: string): string => text.replace(/\s/g, '').toLowerCase();

/** The first copies whose name or call holds the text. Only branches that lead to one are entered. */
export function searchRows(layout: Layout, text: string, most: number): Row[] {
  const wanted = plain(text);
  const matches = ({ name, node }: Instance): boolean =>
    plain(name).includes(wanted) || plain(node.label).includes(wanted);
  const leads = nodesLeadingTo(layout, (node) => node.instances.some(matches));
  const stack: Row[] = [{ id: '', copy: topCopy(layout), level: 1 }];
  const found = plain(layout.top.node.label).includes(wanted) ? [...stack] : [];
  for (let row; found.length < most && (row = stack.pop());) {
    if (row.copy.instance && matches(row.copy.instance)) found.push({ ...row, level: 1 });
    if (leads.has(row.copy.node)) for (const child of childRows(row).reverse()) stack.push(child);
  }
  return found;
}
