import { portAt } from '../../escher/edit/interface/infer.ts';
import type { Sheet } from '../../escher/edit/sheet.ts';
import { callLabel } from '../../escher/model/call.ts';
import type { End, Member, PinEnd, Subcell } from '../../escher/model/design.ts';
import type { DrawnNet, GroupRole } from '../../escher/model/nets.ts';

export function callOfSubcell(sheet: Sheet, { source, args }: Subcell): string {
  return callLabel(sheet.cells.get(source)?.name ?? '', args);
}

const MEMBER_NAMES: Record<Member, string> = { first: 'the first ', star: 'the middle ', last: 'the last ' };

export function describeEnd(sheet: Sheet, end: End): string {
  if (end.lanes) return `lanes ${end.lanes} of a bus`;
  if ('connector' in end) return 'a connector';
  const subcell = sheet.subcell(end.subcell);
  const { side } = sheet.anchor(end);
  if (!subcell) return `a ${side} pin of the boundary`;
  return `pin ${portAt(sheet, end)?.name ?? side} of ${end.member ? MEMBER_NAMES[end.member] : ''}${subcell.name}`;
}

/** The start of a hint, such as `cin, input of fa.` Empty if the pin meets no port. */
export function describePin(sheet: Sheet, end: PinEnd): string {
  const port = portAt(sheet, end);
  return port ? `${port.name}, ${port.dir}put of ${sheet.subcell(end.subcell)?.name}. ` : '';
}

const ROLE_MEANINGS: Record<GroupRole, string> = {
  ends: 'It touches only the first or last member, so it is drawn once.',
  bundle: 'It touches only *, so there is one copy for each member that * stands for.',
  start: 'It joins the first member to the second: the start of a chain.',
  chain: 'It touches * and the last member, so each member that * stands for gets a copy, to the member after it.',
  rail: 'It touches all three, so it is one net that reaches every member.',
  every: 'Its selection uses the index, so each member gets a copy with its own lanes.',
};

/** What a net means for each group that it touches. */
export function describeRoles(sheet: Sheet, net: DrawnNet): string[] {
  return [...net.roles].map(([group, role]) => `${sheet.subcell(group)?.name}: ${ROLE_MEANINGS[role]}`);
}
