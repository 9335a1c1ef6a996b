import type { Bounds } from '../../common/geometry/bounds.ts';
import type { Layer } from '../../common/scene.ts';
import type { Point } from '../model/design.ts';

/** `opened` marks the instances that the step is about; they are `open` from the next level on. */
export type BoxKind = 'basic' | 'broken' | 'closed' | 'opened' | 'open';

/** One instance of the flat circuit. Its id is the same in every frame of a film. */
export interface Box {
  id: number;
  /** Absent for the top. */
  parent?: number;
  kind: BoxKind;
  label: string;
  /** Numbers the design's composite cells, so that each can have a colour. */
  hue: number;
  bounds: Bounds;
}

/** One lane's way from the first terminal of its net to another. The strands of a net overlap where they run together. */
export interface Strand {
  /** The same in every frame that has this strand. */
  key: string;
  /** The box whose drawing it belongs to. */
  owner: number;
  points: Point[];
  /** It lies with the other lanes of its bus. */
  bundled: boolean;
}

/** The circuit at one moment of its unwinding, in grid units. */
export interface Keyframe {
  /** Parents before children; the top is first. */
  boxes: Box[];
  strands: Strand[];
  /** Lettering, marks and dots, which do not glide and are shown only at rest. */
  ornaments: Layer[];
  /** The names of the top's ports, in a size for the whole picture. */
  outside: Layer[];
  /** What is to be in view. */
  bounds: Bounds;
}

/** An instance that spans less than this share of the whole is too small to follow. */
const SMALL = 0.35;
/** The room shown round it, as a share of its size; and the least that is shown, in grid units. */
const SURROUNDINGS = 0.35;
const LEAST_SHOWN = 24;

/** The frame with its bounds round the first copy of a call that has just been opened, if that is small. */
export function closeUp(frame: Keyframe, call: string): Keyframe {
  const { bounds } = frame.boxes.find(({ kind, label }) => kind === 'opened' && label === call) as Box;
  const span = (of: Bounds, axis: number): number => of[axis + 2] - of[axis];
  const longest = (of: Bounds): number => Math.max(span(of, 0), span(of, 1));
  const whole = frame.boxes[0].bounds;
  if (longest(bounds) > SMALL * longest(whole) || longest(whole) < 2 * LEAST_SHOWN) return frame;
  const [x, y] = [0, 1].map((axis) => {
    return Math.max(SURROUNDINGS * span(bounds, axis), (LEAST_SHOWN - span(bounds, axis)) / 2);
  });
  return { ...frame, outside: [], bounds: [bounds[0] - x, bounds[1] - y, bounds[2] + x, bounds[3] + y] };
}
