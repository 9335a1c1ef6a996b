import { useMemo, useState, type ReactNode } from 'react';
import { counted, formatNumber } from '../../../common/format.ts';
import type { Bounds } from '../../../common/geometry/bounds.ts';
import { reordered } from '../../../dcvs/bdd/forest.ts';
import type { Diagram } from '../../../dcvs/diagram.ts';
import { MAX_DRAWN_BLOCKS, MAX_FULL_TREE_INPUTS } from '../../../dcvs/limits.ts';
import { rotationsStep } from '../../../dcvs/picture/lesson.ts';
import { framed } from '../../../dcvs/picture/marks.ts';
import { schematicScene } from '../../../dcvs/picture/schematic.ts';
import { treePicture } from '../../../dcvs/picture/tree.ts';
import type { DcvsResult, Gate } from '../../../dcvs/result.ts';
import { Empty } from '../../ui/index.ts';
import { Picture, type Drag, type Picked } from '../kit/index.ts';
import { useBlockOverlay } from './probe.ts';
import { orderByHand, runner, toggleInput, useDcvs } from './store.ts';

interface Props {
  result: DcvsResult;
  gate: Gate;
}

/** The input that a shape of id `input:N` stands for. */
function inputOf(id?: string): number | undefined {
  return id === undefined ? undefined : Number(id.slice('input:'.length));
}

/** The tree with one input carried to another level by conjugation, unless it gets too large to draw. */
export function withLevelMoved(tree: Diagram, from: number, to: number): Diagram | undefined {
  return reordered(tree, tree.order.toSpliced(from, 1).toSpliced(to, 0, tree.order[from]), MAX_DRAWN_BLOCKS);
}

export function TreeView({ result, gate, movable }: Props & { movable: boolean }): ReactNode {
  const dragged = useDcvs((state) => (movable ? state.dragged : undefined));
  /** The frame stays as it was during a drag, so that the levels stay under the pointer. */
  const [hold, setHold] = useState<{ input: number; bounds: Bounds }>();
  const tree = dragged ?? gate.tree;
  const { scene, levelYs, outlines } = useMemo(() => {
    const captions = [`${counted(tree.blocks.length, 'block')}, ${counted(2 * tree.blocks.length, 'nFET')}`];
    return treePicture(tree, result.inputs, { captions, handles: movable, held: hold?.input });
  }, [tree, result.inputs, movable, hold]);
  const { probe, overlay } = useBlockOverlay(tree, outlines);

  function dragLevel({ id }: Picked): Drag | undefined {
    const input = inputOf(id);
    if (input === undefined) return undefined;
    const from = tree.order.indexOf(input);
    const held = { input, bounds: scene.bounds };
    let moved = tree;
    function cancel(): void {
      setHold(undefined);
      useDcvs.setState({ dragged: undefined });
    }
    return {
      move({ y }) {
        const distances = levelYs.map((levelY) => Math.abs(levelY - y));
        const to = distances.indexOf(Math.min(...distances));
        if (moved.order[to] !== input) moved = to === from ? tree : (withLevelMoved(tree, from, to) ?? moved);
        setHold(held);
        useDcvs.setState({ dragged: moved });
      },
      end() {
        cancel();
        if (moved !== tree) void orderByHand(result, moved);
      },
      cancel,
    };
  }

  return (
    <Picture
      scene={framed(hold ? { ...scene, bounds: hold.bounds } : scene)}
      fitKey={result.inputs}
      cursorOf={(id) => id && 'ns-resize'}
      overlay={overlay}
      onClick={({ id }) => movable && probe.pick(inputOf(id))}
      onDrag={dragLevel}
    />
  );
}

export function SchematicView({ result: { inputs }, gate }: Props): ReactNode {
  const high = useDcvs((state) => state.high);
  const scene = useMemo(() => schematicScene(gate, inputs, high), [gate, inputs, high]);
  const { overlay } = useBlockOverlay(gate.tree, scene.outlines);
  function toggle({ id }: Picked): void {
    const input = inputOf(id);
    if (input !== undefined) toggleInput(input);
  }
  return (
    <Picture
      scene={framed(scene)}
      fitKey={inputs}
      overlay={overlay}
      cursorOf={(id) => id && 'pointer'}
      onClick={toggle}
    />
  );
}

export function RotationsView({ result: { inputs }, gate }: Props): ReactNode {
  const output = useDcvs((state) => state.output);
  const sizes = runner.useState((state) => state.results.get('rotations')?.value.gates[output].rotations);
  const scene = useMemo(() => rotationsStep(gate, inputs)?.scene(), [gate, inputs]);
  if (scene) return <Picture scene={framed(scene)} fitKey={inputs} />;
  const counts = sizes?.map((size) => (size === null ? 'skipped' : formatNumber(size))).join('; ');
  return (
    <Empty title="No rotations to draw">
      <p>They are drawn for functions of 1 to {MAX_FULL_TREE_INPUTS} inputs whose trees are small enough.</p>
      <p>{counts ? `Blocks under each rotation: ${counts}.` : 'Choose the method Rotations to count them.'}</p>
    </Empty>
  );
}
