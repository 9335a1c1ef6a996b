import { useEffect, useMemo, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { Group, Layer, Stage } from 'react-konva/lib/ReactKonvaCore';
import { depict } from '../../../escher/depict/depict.ts';
import { ZoomControls } from '../../canvas/CanvasView.tsx';
import { Slot } from '../../panels/slots.tsx';
import { useDesign, useDocument } from '../../store/document.ts';
import { useUnwound } from '../../store/unwound.ts';
import { useTokens } from '../../theme/theme.ts';
import { ContextMenu } from '../../ui/index.ts';
import { drawingMenu } from '../menus.ts';
import { useOpenIn, type Open } from '../open.ts';
import { useScope } from '../scope.ts';
import { useSelection } from '../selection.ts';
import { camera, useEditor } from '../state.ts';
import { useFraming } from './framing.ts';
import { Hint } from './Hint.tsx';
import { InPlace } from './InPlace.tsx';
import { Overlay } from './Overlay.tsx';
import { Picture } from './Picture.tsx';
import { attachSurface, editAt, pointerOf, selectForMenu } from './pointer.ts';
import { troublesIn } from './troubles.ts';

const ZOOM_CONTROLS = <ZoomControls camera={camera} />;

/** `settled` does not follow a drag, as the canvas must. */
export default function Canvas({ settled }: { settled: Open }): ReactNode {
  const open = useOpenIn(useDesign()) ?? settled;
  const surface = useRef<HTMLDivElement>(null);
  const view = useSyncExternalStore(camera.subscribe, () => camera.view);
  const tokens = useTokens();
  const scope = useScope(open);
  const state = useEditor((editor) => editor.state);
  const editing = useEditor((editor) => editor.editing);
  const caret = useEditor((editor) => editor.caret);
  const editable = useDocument((document) => !document.readOnly);
  const diagnostics = useUnwound((unwound) => unwound.diagnostics);
  const selection = useSelection(open.sheet);

  const sheet = editing?.draft ?? state?.draft ?? open.sheet;
  const { scene, labels } = useMemo(
    () => depict(sheet, open.address, tokens, scope),
    [sheet, open.address, tokens, scope],
  );
  const troubles = useMemo(() => troublesIn(open, diagnostics), [open, diagnostics]);
  const picture = useMemo(
    () => <Picture scene={scene} grid={editable ? sheet.drawing : undefined} view={view} tokens={tokens} />,
    [scene, editable, sheet, view, tokens],
  );
  useEffect(() => attachSurface(surface.current as HTMLElement), []);
  useFraming(open, scene.bounds);

  return (
    <>
      <div className="drawing-area">
        <ContextMenu entries={drawingMenu}>
          <div
            ref={surface}
            className="drawing-surface"
            role="application"
            tabIndex={0}
            aria-label={`Drawing of ${scene.title}`}
            aria-description="Arrow keys move a caret, N goes to the next element, and Enter clicks."
            data-view={`${view.x} ${view.y} ${view.scale}`}
            style={{ cursor: state?.cursor }}
            onContextMenu={(event) =>
              event.nativeEvent.button === 2 && selectForMenu(pointerOf(event.currentTarget, event))
            }
            onDoubleClick={(event) => editAt(pointerOf(event.currentTarget, event), labels)}
          >
            {view.width > 0 && view.height > 0 && (
              <Stage width={view.width} height={view.height} listening={false}>
                <Layer listening={false}>{picture}</Layer>
                <Layer listening={false}>
                  <Group x={view.x} y={view.y} scaleX={view.scale} scaleY={view.scale}>
                    <Overlay
                      {...{ selection, troubles, caret, editable, tokens }}
                      sheet={open.sheet}
                      feedback={state ?? {}}
                      pixel={1 / view.scale}
                    />
                  </Group>
                </Layer>
              </Stage>
            )}
          </div>
        </ContextMenu>
        <Slot name="over-drawing" />
        {editing && <InPlace key={JSON.stringify(editing.fields)} {...{ open, editing, labels, scope, view }} />}
        {ZOOM_CONTROLS}
      </div>
      {editable && <Hint open={open} troubles={troubles} />}
    </>
  );
}
