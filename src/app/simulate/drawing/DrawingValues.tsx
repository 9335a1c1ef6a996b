import { AudioWaveform, CornerRightDown, X } from 'lucide-react';
import { useMemo, useState, useSyncExternalStore, type CSSProperties, type ReactNode } from 'react';
import { textColourOn, type Hex } from '../../../common/colour.ts';
import { counted } from '../../../common/format.ts';
import { grown, type Rect } from '../../../common/geometry/plane.ts';
import { depict } from '../../../escher/depict/depict.ts';
import type { MemberBox } from '../../../escher/edit/sheet.ts';
import { instanceKey } from '../../../escher/inspect/copies.ts';
import type { Instance } from '../../../escher/unwind/nesting-node.ts';
import { useOpen, type Open } from '../../editor/open.ts';
import { useScope } from '../../editor/scope.ts';
import { camera, useEditor } from '../../editor/state.ts';
import { useDocument } from '../../store/document.ts';
import { Button, IconButton, Menu } from '../../ui/index.ts';
import type { Colouring } from '../colouring.ts';
import { useControls } from '../controls.ts';
import type { Values } from '../use-values.ts';
import { addProbe, toggleFollow } from '../watch.ts';
import { placeTags } from './place-tags.ts';
import { stepTo } from '../../viewer/state.ts';
import { stepEntries } from './step.ts';
import { drawnSignals, letteredTags, textBoxes, type DrawnSignal } from './tags.ts';

interface Props extends Values {
  open: Open;
  chain: Instance[];
  colouring: Colouring;
  signals: DrawnSignal[];
}

const STEP_BUTTON = 18;
/** A subcell must be this many times the size of the button to carry it. */
const BUTTON_ROOM = 1.6;
const MOST_LANES_LISTED = 256;

const fill = (colour: Hex): CSSProperties => ({ background: colour, color: textColourOn(colour) });

/** The instances that one drawn box stands for. */
function instancesIn({ subcell, member }: MemberBox, all: readonly Instance[]): Instance[] {
  const own = all.filter((instance) => instance.subcell === subcell.id);
  if (member === 'first' || member === 'last') return member === 'first' ? own.slice(0, 1) : own.slice(-1);
  return own;
}

function StepButtons({ open, layout, chain, scale }: Props & { scale: number }): ReactNode {
  const { instances } = chain.at(-1)?.node ?? layout.top.node;
  return open.sheet.boxes.map((box, i) => {
    const inside = instancesIn(box, instances);
    if (inside.length === 0 || Math.min(box.width, box.height) * scale < BUTTON_ROOM * STEP_BUTTON) return null;
    const label = `Step into ${inside.length > 1 ? `a member of ${box.subcell.name}` : inside[0].name}`;
    const style = {
      left: (box.x + box.width) * scale - STEP_BUTTON - 2,
      top: (box.y + box.height) * scale - STEP_BUTTON - 2,
    };
    const onClick = inside.length === 1 ? () => stepTo(layout, [...chain, inside[0]]) : undefined;
    const button = (
      <button key={i} type="button" className="step-in" aria-label={label} title={label} {...{ style, onClick }}>
        <CornerRightDown aria-hidden />
      </button>
    );
    return onClick ? (
      button
    ) : (
      <Menu key={i} entries={() => stepEntries(layout, chain, inside)}>
        {button}
      </Menu>
    );
  });
}

function Tags({
  open,
  signals,
  colouring,
  scale,
  onPick,
}: Props & { scale: number; onPick(id: string): void }): ReactNode {
  const scope = useScope(open);
  const obstacles = useMemo((): Rect[] => {
    const texts = textBoxes(depict(open.sheet, open.address, undefined, scope).scene);
    // Texts count twice: a tag had rather lie on a subcell's box than on its name.
    return [...open.sheet.boxes.map((box) => grown(box, -0.1)), ...texts, ...texts];
  }, [open, scope]);
  const tags = useMemo(() => {
    const area = open.sheet.drawing.width * open.sheet.drawing.height * scale ** 2;
    const sized = letteredTags(signals, area, colouring).map((tag, i) => ({
      ...signals[i],
      ...tag,
      width: tag.width / scale,
      height: tag.height / scale,
    }));
    const boxes = placeTags(sized, obstacles);
    return sized.map((tag, i) => ({ ...tag, box: boxes[i] }));
  }, [open, signals, colouring, scale, obstacles]);
  return tags.map(({ id, name, nets, cells, columns, cellWidth, box }) => (
    <button
      key={id}
      type="button"
      className="value-tag"
      aria-label={`${name}: ${colouring.busLabels(nets).slice(0, MOST_LANES_LISTED).join(', ')}`}
      title={`${name}: click for more`}
      style={{ left: box.x * scale, top: box.y * scale, gridTemplateColumns: `repeat(${columns}, ${cellWidth}px)` }}
      onClick={() => onPick(id)}
    >
      {cells.map(({ text, colour }, i) => (
        <span key={i} style={fill(colour)}>
          {text}
        </span>
      ))}
    </button>
  ));
}

/** Every lane of one bus. */
function BusCard({ signal, onClose, ...values }: Props & { signal: DrawnSignal; onClose(): void }): ReactNode {
  const { layout, chain, colouring, simulation } = values;
  const { nets } = signal;
  const name = [...chain.map((instance) => instance.name), signal.name].join('/');
  const whole = colouring.busLabels(nets);
  const isNumber = whole.length < nets.length;
  const lanes = [...nets.entries()].slice(0, MOST_LANES_LISTED);
  return (
    <div className="floating bus-card" role="group" aria-label="Bus">
      <div className="row">
        <strong className="grow">
          {name} {isNumber && `= ${whole[0]}`}
        </strong>
        {simulation?.clocked && (
          <Button icon={AudioWaveform} onClick={() => addProbe(layout, nets, name)}>
            Add a probe
          </Button>
        )}
        <IconButton icon={X} label="Close" onClick={onClose} />
      </div>
      <div className="bus-lanes">
        {(isNumber ? lanes.reverse() : lanes).map(([lane, net]) => (
          <button
            key={lane}
            type="button"
            title={`Lane ${lane}`}
            style={fill(colouring.portColour(net))}
            onClick={({ shiftKey }) => toggleFollow(layout, net, shiftKey ? 'forward' : 'back')}
          >
            {colouring.label(net) ?? '·'}
          </button>
        ))}
      </div>
      <p className="hint">
        {counted(nets.length, 'lane')}
        {nets.length > lanes.length && `, of which these are the first ${lanes.length}`}. Click one to light what
        decided it, or Shift-click for where it goes.
      </p>
    </div>
  );
}

function Layer(props: Props): ReactNode {
  const { x, y, scale } = useSyncExternalStore(camera.subscribe, () => camera.view);
  const selecting = useEditor((editor) => editor.tool === 'select');
  const tagged = useControls((controls) => controls.tagged);
  const [picked, setPicked] = useState<string>();
  const signal = props.signals.find(({ id }) => id === picked);
  return (
    <div className="drawing-values" role="group" aria-label="Values on the drawing" data-passive={!selecting}>
      <div style={{ translate: `${x}px ${y}px` }}>
        <StepButtons {...props} scale={scale} />
        {tagged && <Tags {...props} scale={scale} onPick={setPicked} />}
      </div>
      {signal && <BusCard {...props} signal={signal} onClose={() => setPicked(undefined)} />}
    </div>
  );
}

/** The values of one instance on the wires of its drawing, and a way into each of its subcells. */
export function DrawingValues(values: Values): ReactNode {
  const { layout, chain, simulation, colouring } = values;
  const open = useOpen();
  const dragging = useDocument(({ gesture, design }) => gesture !== undefined && gesture.design !== design);
  const signals = useMemo(() => {
    // The answer lags a step for a moment, and is then another drawing's.
    const current = chain && simulation?.instance.path.join() === chain.map(instanceKey).join();
    return open && current
      ? drawnSignals(open.sheet, chain.at(-1)?.node ?? layout.top.node, simulation.instance)
      : undefined;
  }, [open, chain, layout, simulation]);
  if (!open || !chain || !colouring || !signals || dragging) return null;
  return <Layer {...values} {...{ open, chain, colouring, signals }} />;
}
