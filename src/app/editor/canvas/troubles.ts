import { portsOfPins } from '../../../escher/edit/interface/ports.ts';
import { centreOf, distanceTo, grown, rectBetween, segmentsOf } from '../../../common/geometry/plane.ts';
import type { Point } from '../../../escher/model/design.ts';
import type { Problem } from '../../../escher/check/problem.ts';
import type { Open } from '../open.ts';
import type { Outline } from '../elements/kind.ts';
import { outlineOf } from '../elements/kinds.ts';

/** A problem where it is drawn. */
export interface Trouble {
  severity: Problem['severity'];
  message: string;
  outline: Outline;
  badge?: Point;
}

const MOST_MARKED = 100;

function outlineFor({ sheet, cell }: Open, { element = '', pin }: Problem): Outline {
  if (pin) {
    const outline = outlineOf(sheet, new Set(), { subcell: element, pin });
    const unwired = sheet.posts.filter((post) => outline.points.includes(post) && sheet.wiresAt(post.end).length === 0);
    return unwired.length > 0 ? { ...outline, points: unwired } : outline;
  }
  const outline = outlineOf(sheet, new Set([element]));
  if (outline.boxes.length + outline.paths.length + outline.points.length > 0) return outline;
  return outlineOf(
    sheet,
    new Set([...portsOfPins(sheet, cell)].flatMap(([id, port]) => (port.id === element ? id : []))),
  );
}

/** Errors come last, to lie on top. */
export function troublesIn(open: Open, problems: readonly Problem[]): Trouble[] {
  const { cell, case: caseId } = open.address;
  const here = problems.filter(
    (one) => one.cell === cell && (one.case ?? caseId) === caseId && one.element !== undefined,
  );
  const sorted = ['warning', 'error'].flatMap((severity) => here.filter((one) => one.severity === severity));
  return sorted.slice(-MOST_MARKED).map((problem) => {
    const outline = outlineFor(open, problem);
    const [[box], [segment]] = [outline.boxes, outline.paths.flatMap(segmentsOf)];
    const badge = box
      ? { x: box.x + box.width, y: box.y }
      : segment && centreOf({ ...segment, width: segment.width / 2, height: segment.height / 2 });
    const { severity, message, chain } = problem;
    return { severity, message: chain.length > 0 ? `${message}, in ${chain.join(' > ')}` : message, outline, badge };
  });
}

export function troubleAt(troubles: readonly Trouble[], at: Point, reach: number): Trouble | undefined {
  return troubles.findLast(({ outline }) => {
    const rects = [
      ...outline.boxes,
      ...outline.paths.flatMap(segmentsOf),
      ...outline.points.map((point) => rectBetween(point, point)),
    ];
    return rects.some((rect) => distanceTo(grown(rect, reach), at) === 0);
  });
}
