import { quote } from '../../common/errors.ts';
import { evaluateCount, guardHolds, type Scope } from '../expr/evaluate.ts';
import { parseExpression } from '../expr/parse.ts';
import { evaluateWhole } from '../expr/selection.ts';
import { ExpressionError, mentions } from '../expr/syntax.ts';
import { cellScope, takesArguments, withDefaults } from '../model/scope.ts';
import type { LanePort } from './nesting-node.ts';
import { callLabel, describeArity } from '../model/call.ts';
import { SIDES, type BasicCell, type Case, type Cell, type CompositeCell, type Subcell } from '../model/design.ts';
import type { Cells } from '../model/geometry.ts';
import { isHorizontal } from '../model/orientation.ts';
import type { Finding, Site } from './diagnostic.ts';

/** A subcell with its group counted. Members are not listed, so that a huge group costs nothing until it is accepted. */
export interface Members {
  subcell: Subcell;
  source: Cell;
  /** 1 outside a group. */
  count: number;
  /** Whether the group's range is at fault. It then counts as empty. */
  faulty: boolean;
  /** Whether the arguments differ from member to member. */
  varies: boolean;
  indexOf(member: number): number;
  /** Undefined if they are at fault. */
  argsOf(member: number): number[] | undefined;
}

/** A call with its case picked and its expressions evaluated. */
export interface Evaluation {
  cell: Cell;
  args: number[];
  scope: Scope;
  /** Absent for a basic cell, and if no case could be picked. */
  case?: Case;
  broken: boolean;
  ports: LanePort[];
  lanes: number;
  members: Members[];
  findings: Finding[];
}

/** Runs `work`, turning a mistake in an expression into a finding at `site`. */
export function attempt<T>(findings: Finding[], site: Site, what: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const repeated = findings.at(-1)?.element === site.element && findings.at(-1)?.code === error.code;
    if (!repeated)
      findings.push({ ...site, code: error.code, severity: 'error', message: `${what}: ${error.message}` });
    return undefined;
  }
}

/** The offer of a base case for exactly this call. */
export function baseCaseFor({ cell, args }: Pick<Evaluation, 'cell' | 'args'>): Finding['baseCase'] {
  if (cell.params.length === 0) return undefined;
  return { cell: cell.id, guard: cell.params.map((name, i) => `${name} == ${args[i]}`).join(' && ') };
}

function basicPorts(cell: BasicCell, findings: Finding[]): LanePort[] {
  const ports = cell.ports.toSorted((a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side) || a.offset - b.offset);
  return ports.map(({ id, name, side, dir, type, offset }, lane) => {
    const length = isHorizontal(side) ? cell.width : cell.height;
    const before = ports[lane - 1];
    const shared = before?.side === side && before.offset === offset;
    if (shared || offset <= 0 || offset >= length) {
      const fault = shared ? `lies on pin ${quote(before.name)}` : 'must lie between the corners of its side';
      findings.push({
        cell: cell.id,
        element: id,
        code: 'bad-pin',
        severity: 'error',
        message: `pin ${quote(name)} ${fault}`,
      });
    }
    return { name, side, dir, type, firstLane: lane, lanes: 1, indexed: false };
  });
}

function busPorts(cell: CompositeCell, scope: Scope, findings: Finding[]): LanePort[] {
  let firstLane = 0;
  const ports = cell.ports.toSorted((a, b) => SIDES.indexOf(a.side) - SIDES.indexOf(b.side));
  return ports.map(({ id, name, side, dir, type, width }) => {
    const site = { cell: cell.id, element: id };
    const lanes = attempt(findings, site, `width of port ${name}`, () => evaluateCount(width, scope)) ?? 0;
    firstLane += lanes;
    return { name, side, dir, type, firstLane: firstLane - lanes, lanes, indexed: width.trim() !== '1' };
  });
}

function pickCase(call: Evaluation, cell: CompositeCell): Case | undefined {
  for (const candidate of cell.cases) {
    const site = { cell: cell.id, case: candidate.id };
    const holds = attempt(call.findings, site, 'guard', () => guardHolds(candidate.guard, call.scope));
    if (holds === undefined) return undefined;
    if (holds) return candidate;
  }
  const message = `no guard of ${cell.name} holds for ${callLabel(cell.name, call.args)}`;
  call.findings.push({ cell: cell.id, code: 'no-guard', severity: 'error', message, baseCase: baseCaseFor(call) });
  return undefined;
}

/** The last index may lie before the first, and even below 0: the group then has no members. */
function groupRange(call: Evaluation, subcell: Subcell, site: Site): { from: number; count: number } | undefined {
  const { group } = subcell;
  if (!group) return { from: 0, count: 1 };
  return attempt(call.findings, site, `group ${subcell.name}`, () => {
    const [from, to] = [evaluateCount(group.from, call.scope), evaluateWhole(group.to, call.scope)];
    return { from, count: Math.max(0, Math.floor((to - from) / group.step) + 1) };
  });
}

function expandGroup(call: Evaluation, subcell: Subcell, source: Cell): Members {
  const site = { cell: call.cell.id, case: call.case?.id, element: subcell.id };
  const { group, args } = subcell;
  const range = groupRange(call, subcell, site);
  const { from, count } = range ?? { from: 0, count: 0 };
  const what = `argument of ${source.name}`;
  const trees = attempt(call.findings, site, what, () => args.map(parseExpression));
  const fits = takesArguments(source, args.length);
  if (!fits) {
    const message = `${describeArity(source)}, but ${subcell.name} gives ${args.length}`;
    call.findings.push({ ...site, code: 'arguments', severity: 'error', message });
  }
  const scope = new Map(call.scope);
  const indexOf = (member: number): number => from + member * (group?.step ?? 1);
  return {
    subcell,
    source,
    count,
    faulty: !range,
    varies: Boolean(group && trees?.some((tree) => mentions(tree, group.index))),
    indexOf,
    argsOf(member) {
      if (!trees || !fits) return undefined;
      if (group) scope.set(group.index, indexOf(member));
      return attempt(call.findings, site, what, () =>
        withDefaults(
          source,
          args.map((arg) => evaluateCount(arg, scope)),
        ),
      );
    },
  };
}

/** The first phase of unwinding, for one call. */
export function expandGroups(cell: Cell, args: number[], cells: Cells): Evaluation {
  const findings: Finding[] = [];
  const scope = cellScope(cell, args, (name, { code, message }) =>
    findings.push({ cell: cell.id, code, severity: 'error', message: `definition of ${name}: ${message}` }),
  );
  const ports = cell.kind === 'basic' ? basicPorts(cell, findings) : busPorts(cell, scope, findings);
  const lanes = ports.reduce((sum, port) => sum + port.lanes, 0);
  const call: Evaluation = { cell, args, scope, broken: findings.length > 0, ports, lanes, members: [], findings };
  if (cell.kind === 'basic') return call;
  call.case = pickCase(call, cell);
  call.broken = !call.case;
  call.members = (call.case?.drawing.subcells ?? []).map((s) => expandGroup(call, s, cells.get(s.source) as Cell));
  return call;
}
