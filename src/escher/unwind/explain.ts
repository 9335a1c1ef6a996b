import { tokenize } from '../expr/parse.ts';
import type { Cells } from '../model/geometry.ts';
import { countCells } from './count-cells.ts';
import type { Diagnostic, DiagnosticCode, Finding } from './diagnostic.ts';
import { baseCaseFor } from './expand-groups.ts';
import type { CallNode, NestingGraph } from './nesting-graph.ts';
import { finiteCells, reaches } from './recursion.ts';

const CHAIN_ENDS = 4;
const OUT_OF_RANGE: DiagnosticCode[] = ['negative', 'fraction', 'arithmetic'];

function callersOf(node: CallNode): CallNode[] {
  const callers: CallNode[] = [];
  for (let call: CallNode | undefined = node; call; call = call.caller) callers.push(call);
  return callers.reverse();
}

function place(finding: Finding, node: CallNode): Diagnostic {
  const chain = callersOf(node).map(({ label }) => label);
  if (chain.length > 2 * CHAIN_ENDS + 1) chain.splice(CHAIN_ENDS, chain.length - 2 * CHAIN_ENDS, '...');
  return { ...finding, chain, args: node.args };
}

/** A number that runs out of range in a recursive call is a symptom: the cause is a missing base case. */
function findCause(finding: Finding, node: CallNode, cells: Cells): Finding {
  if (!OUT_OF_RANGE.includes(finding.code)) return finding;
  const source = node.members.find(({ subcell }) => subcell.id === finding.element)?.source;
  const baseCase = baseCaseFor(node);
  if (!source || !reaches(cells, source.id, node.cell.id)) {
    return finding.code === 'negative' ? { ...finding, baseCase } : finding;
  }
  const endless = !finiteCells(cells).has(node.cell.id);
  if (!endless && finding.code !== 'negative') return finding;
  const { name } = node.cell;
  const several = node.cell.kind === 'composite' && node.cell.cases.length > 1;
  const lack = several ? `every case of ${name} recurses, so none is a base case` : `${name} has no base case`;
  const cause = endless ? lack : `no base case of ${name} stops this recursion`;
  return { ...finding, code: 'no-base-case', message: `${cause} (${finding.message.split(';')[0]})`, baseCase };
}

/** A definition is at fault only where it is used, so the message there says what it stands for. */
function withDefinitions(finding: Finding, { cell, scope }: CallNode): Finding {
  if (!OUT_OF_RANGE.includes(finding.code)) return finding;
  const [fault, ...advice] = finding.message.split(';');
  const named = new Set(tokenize(fault).map(({ text }) => text));
  const unfit = (cell.definitions ?? []).filter(({ name }) => {
    const value = scope.get(name) ?? 0;
    return named.has(name) && !(Number.isSafeInteger(value) && value >= 0);
  });
  const where = unfit.map(({ name, value }) => `, where ${name} = ${value}`).join('');
  return { ...finding, message: [fault + where, ...advice].join(';') };
}

/** Faults that come from the values of a call, and so show in many expressions at once, and again in the calls below. */
const OF_VALUES = new Set<DiagnosticCode>([
  'fraction',
  'negative',
  'arithmetic',
  'no-guard',
  'small-group',
  'no-base-case',
]);
/** Of those, the ones that say most. */
const TELLING: DiagnosticCode[] = ['no-base-case', 'small-group', 'no-guard'];

function mostTelling(findings: Finding[], node: CallNode): Finding | undefined {
  const onSubcell = ({ element }: Finding): boolean => node.members.some(({ subcell }) => subcell.id === element);
  const ranked = [
    ...TELLING.map((code) => findings.find((finding) => finding.code === code)),
    findings.find(onSubcell),
    findings[0],
  ];
  return ranked.find((finding) => finding !== undefined);
}

/** Errors come before warnings, and those that a base case would mend before those that may only follow from them. */
function urgency({ severity, baseCase }: Diagnostic): number {
  return Number(severity === 'error') + Number(baseCase !== undefined);
}

/** One diagnostic for each fault of a drawing, at the outermost call that shows it. */
export function explainFindings(
  nodes: CallNode[],
  findingsOf: (node: CallNode) => Finding[],
  cells: Cells,
): Diagnostic[] {
  const seen = new Set<string>();
  const astray = new Set<CallNode | undefined>();
  const diagnostics: Diagnostic[] = [];
  for (const node of nodes.toSorted((a, b) => a.order - b.order)) {
    const findings = findingsOf(node).map((finding) => findCause(withDefinitions(finding, node), node, cells));
    const ofValues = mostTelling(
      findings.filter(({ code }) => OF_VALUES.has(code)),
      node,
    );
    if (ofValues || astray.has(node.caller)) astray.add(node);
    for (const finding of findings) {
      // A recursion that lacks a base case goes wrong on the way down, but the lack is still worth saying.
      const cause = finding.code === 'no-base-case' && !finiteCells(cells).has(finding.cell);
      if (OF_VALUES.has(finding.code) && (finding !== ofValues || (astray.has(node.caller) && !cause))) continue;
      const key = JSON.stringify([finding.code, finding.cell, finding.case, finding.element, finding.pin]);
      if (seen.size < seen.add(key).size) diagnostics.push(place(finding, node));
    }
  }
  return diagnostics.sort((a, b) => urgency(b) - urgency(a));
}

/** Why a request was refused: a recursion that runs away, or a circuit that is too big. */
export function explainRefusal({ at, members, budget }: Required<NestingGraph>['refusal'], cells: Cells): Diagnostic {
  const callers = callersOf(at);
  const earlier = callers.findLast((call) => call !== at && call.cell === at.cell);
  const growing = earlier && at.args.every((arg, i) => arg >= earlier.args[i]);
  const [top] = callers;
  const total = countCells(top.cell, top.args, cells);
  const endless = !finiteCells(cells).has(at.cell.id);
  if (endless || (growing && total === undefined)) {
    const node = at.caller ?? at;
    const message = growing
      ? `${at.cell.name} never reaches a base case: its arguments keep growing, past the limit of ${budget}`
      : `${at.cell.name} has no base case, and passes the limit of ${budget}`;
    const site = { cell: node.cell.id, case: node.case?.id, element: members?.subcell.id };
    const baseCase = baseCaseFor(callers.find((call) => call.cell === at.cell) ?? at);
    return place({ ...site, code: 'no-base-case', severity: 'error', message, baseCase }, node);
  }
  const size = total ? `it would have ${total.toLocaleString('en-US')} basic cells, and ` : '';
  const message = `too big to unwind: ${size}it passes the limit of ${budget}`;
  return place({ cell: top.cell.id, code: 'budget', severity: 'error', message }, top);
}
