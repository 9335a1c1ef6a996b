import { useEffect, useMemo, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { depict } from '../../../escher/depict/depict.ts';
import { ZoomControls } from '../../canvas/CanvasView.tsx';
import { Slot } from '../../panels/slots.tsx';
import { useDesign, useDocument } from '../../store/document.ts';
import { useProblems } from '../../store/problems.ts';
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
import { overlay } from './overlay.ts';
import { picture } from './picture.ts';
import { attachSurface, editAt, pointerOf, selectForMenu } from './pointer.ts';
import { useStage } from './stage.ts';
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
  const problems = useProblems((known) => known.problems);
  const selection = useSelection(open.sheet);

  const sheet = editing?.draft ?? state?.draft ?? open.sheet;
  const { scene, labels } = useMemo(
    () => depict(sheet, open.address, tokens, scope),
    [sheet, open.address, tokens, scope],
  );
  const troubles = useMemo(() => troublesIn(open, problems), [open, problems]);
  const grid = editable ? sheet.drawing : undefined;
  const stage = useStage(
    view,
    useMemo(() => picture(scene, grid, view, tokens), [scene, grid, view, tokens]),
    overlay({ sheet: open.sheet, selection, feedback: state, troubles, caret, editable }, view, tokens),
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
            <div ref={stage} />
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
