import { Fragment, type ReactNode } from 'react';
import { Group, Panel, Separator, type GroupProps, type PanelProps } from 'react-resizable-panels';
import { Slot } from '../panels/slots.tsx';
import { usePanes, type PaneName } from '../store/panes.ts';
import { Pane, PANES } from './contents.tsx';
import { useMedia } from '../ui/media.ts';
import { useRoom } from './room.ts';

type Sizes = Pick<PanelProps, 'defaultSize' | 'minSize' | 'maxSize' | 'groupResizeBehavior'>;

interface Part extends Sizes {
  name: PaneName | 'pictures';
  label: string;
  content: ReactNode;
}

/** The parts that are not collapsed, with a handle between each two. */
function Split({ parts, upright, ...group }: { parts: Part[]; upright?: boolean } & GroupProps): ReactNode {
  const panes = usePanes((state) => state.hidden);
  const hidden = { ...panes, pictures: panes.drawing && panes.result };
  return (
    <Group className="panes" orientation={upright ? 'vertical' : 'horizontal'} {...group}>
      {parts
        .filter(({ name }) => !hidden[name])
        .map(({ name, label, content, ...sizes }, i) => (
          <Fragment key={name}>
            {i > 0 && <Separator className="pane-separator" aria-label={`Resize: ${label}`} />}
            <Panel id={name} {...sizes}>
              {content}
            </Panel>
          </Fragment>
        ))}
    </Group>
  );
}

function pane(name: keyof typeof PANES, sizes: Sizes): Part {
  return { name, label: PANES[name].label, content: <Pane name={name} />, ...sizes };
}

const PICTURES = [pane('drawing', { minSize: 200 }), pane('result', { minSize: 200 })];

/** In a tall window the drawing stands above the result. */
function Pictures(): ReactNode {
  const upright = useMedia('(orientation: portrait)');
  return (
    <div className="pane">
      <div className="pane">
        <Split parts={PICTURES} upright={upright} {...useRoom()} />
      </div>
      <Slot name="under-pictures" />
    </div>
  );
}

const fixed = { groupResizeBehavior: 'preserve-pixel-size' } as const;

const PARTS: Part[] = [
  pane('cells', { ...fixed, defaultSize: 156, minSize: 110, maxSize: 360 }),
  { name: 'pictures', label: 'Drawing and result', content: <Pictures />, minSize: 240 },
  pane('side', { ...fixed, defaultSize: 280, minSize: 220, maxSize: '60%' }),
];

export function Panes(): ReactNode {
  return <Split parts={PARTS} />;
}
