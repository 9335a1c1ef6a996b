import { Maximize2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { Layer } from '../../common/scene.ts';
import { Camera } from '../canvas/camera.ts';
import { openCell } from '../store/document.ts';
import type { Shown } from '../store/unwound.ts';
import { useTokens } from '../theme/theme.ts';
import { Picture } from '../scene/Picture.tsx';
import { Dialog, IconButton, showDialog } from '../ui/index.ts';
import { cellHue, shadesOf } from '../viewer/paint/colouring.ts';
import { useViewer } from '../viewer/state.ts';
import { edgeShape, graphBoxes, graphScene } from './graph-scene.ts';

function Graph({ shown: { layout, figures } }: { shown: Shown }): ReactNode {
  const tokens = useTokens();
  const [camera] = useState(() => new Camera({ padding: 10, maxFitScale: 1.2 }));
  const boxes = useMemo(() => graphBoxes(layout), [layout]);
  const scene = useMemo(
    () =>
      graphScene(boxes, figures.uses, (node) => {
        const hue = cellHue(layout, node, tokens);
        return [node.kind === 'basic' ? tokens.basic : shadesOf(hue, tokens).solid, hue];
      }),
    [boxes, layout, figures, tokens],
  );
  function edgesAt(id: string): Layer[] {
    const box = boxes[Number(id)];
    const edges = boxes.flatMap((from) =>
      [...from.calls.keys()].filter((to) => from === box || to === box).map((to) => edgeShape(from, to)),
    );
    return [{ stroke: 'accent', width: 1.5, shapes: edges }];
  }
  function light(id?: string): void {
    const nodes = id === undefined ? undefined : boxes[Number(id)].nodes;
    if (nodes) openCell(nodes[0].cell, nodes[0].case);
    useViewer.setState({ litNodes: nodes && new Set(nodes) });
  }
  return (
    <Picture
      scene={scene}
      camera={camera}
      fitKey={layout.top.node.label}
      highlightOf={edgesAt}
      onClick={({ id }) => light(id)}
    />
  );
}

export function GraphTab({ shown }: { shown: Shown }): ReactNode {
  const enlarge = (): void =>
    showDialog(
      <Dialog title={`The nesting graph of ${shown.layout.top.node.label}`} size="large">
        <div className="pane large-graph">
          <Graph shown={shown} />
        </div>
      </Dialog>,
    );
  return (
    <>
      <div className="row graph-note">
        <p className="hint grow">
          Each call is laid out once, however often (×) it is used. Click one to light its copies.
        </p>
        <IconButton icon={Maximize2} label="Enlarge the graph" onClick={enlarge} />
      </div>
      <Graph shown={shown} />
    </>
  );
}
