import { RefreshCw } from 'lucide-react';
import { useEffect, useMemo, type ReactNode } from 'react';
import { useToolActions } from '../../panels/on-screen.ts';
import type { PanelModule, Slide } from '../../panels/registry.ts';
import { Picture } from '../../scene/Picture.tsx';
import { useUnwound } from '../../store/unwound.ts';
import { PROJECTED } from '../../teach/paint-scene.ts';
import { Button, Notice, toast } from '../../ui/index.ts';
import { Keeper } from './keeper.ts';
import { useOrigin } from './origin.ts';
import { useProbe, withInstances, type Probe } from './probe.tsx';
import type { SceneStep, Tool } from './tool.ts';

const STORAGE_FAULTS = {
  full: "The browser's storage is full, so this work lasts only as long as the tab. Download what you need.",
  unavailable:
    'The browser does not let Escher store anything, so this work lasts only as long as the tab. Download what you need.',
};

export function ToolHeading({
  name,
  about,
  children,
}: {
  name: string;
  about: string;
  children?: ReactNode;
}): ReactNode {
  return (
    <header className="section tool-heading">
      <h2>{name}</h2>
      <p className="hint">{about}</p>
      {children}
    </header>
  );
}

/** Why the picture is not of what the panel and the editor now say, with the way to mend that. */
function OutOfDate<State extends object>({ tool }: { tool: Tool<State> }): ReactNode {
  const origin = tool.store((state) => tool.originOf?.(state));
  const key = tool.store(tool.shownKey);
  const { running, results, outdated, refused } = tool.runner.useState();
  const { shown, changed } = useOrigin(origin);
  const broken = useUnwound((unwound) => unwound.broken);
  if (running || !results.has(key) || !(changed || refused || outdated.has(key))) return null;
  const [reason, again] = changed
    ? [
        `The editor no longer shows the ${origin?.label} that this was made from.`,
        shown && !broken && (() => tool.takeDesign?.(shown)),
      ]
    : refused
      ? ['The last input was not taken, so this is the result for the one before.']
      : ['The settings have changed since this was run.', () => tool.run()];
  return (
    <div className="out-of-date">
      <Notice tone="warning">
        <strong>Out of date.</strong> {reason}
      </Notice>
      {again && (
        <Button icon={RefreshCw} onClick={again}>
          {changed ? `Run again on ${shown?.layout.top.node.label}` : 'Run again'}
        </Button>
      )}
    </div>
  );
}

function StepPicture({ step, useToolProbe = useProbe }: { step: SceneStep; useToolProbe?(): Probe }): ReactNode {
  const probe = useToolProbe();
  const scene = useMemo(
    () => (step.probed ? withInstances(step.scene(), probe, step.probed(probe)) : step.scene()),
    [step, probe],
  );
  return (
    <div className="pane tool-slide">
      <Picture scene={scene} fitKey={scene} emphasis={PROJECTED} />
    </div>
  );
}

function slidesOf<State extends object>({ name, steps, useProbe: useToolProbe }: Tool<State>): Slide[] {
  return steps().map((step, i) => ({
    ...{ id: `${i}`, part: name, title: step.title, caption: step.caption },
    picture: <StepPicture {...{ step, useToolProbe }} />,
  }));
}

/** A tool as a panel, once its kept work has been read. */
export async function toolModule<State extends object>(tool: Tool<State>): Promise<PanelModule> {
  const { store, runner, name, about } = tool;
  runner.watch(store.subscribe, (key) => JSON.stringify(tool.settingsOf?.(store.getState(), key)));
  const keeper = new Keeper(tool);
  await keeper.start();

  function Side(): ReactNode {
    const { saving, fault } = keeper.useState();
    return (
      <>
        <ToolHeading {...{ name, about }}>
          {fault && <Notice tone="warning">{STORAGE_FAULTS[fault]}</Notice>}
          <span className="visually-hidden" data-testid="kept">
            {fault ? '' : saving ? 'Saving' : 'Kept in this browser'}
          </span>
        </ToolHeading>
        <tool.Side />
      </>
    );
  }

  function Framed(): ReactNode {
    const undo = store((state) => tool.undoOf?.(state));
    useEffect(() => {
      useToolActions.setState({ undo });
      return () => useToolActions.setState({ undo: undefined });
    }, [undo]);
    return (
      <div className="pane">
        <OutOfDate tool={tool} />
        <tool.Picture />
      </div>
    );
  }

  async function restoreState(state: unknown): Promise<void> {
    const before = keeper.work;
    if (before.results.size > 0 && JSON.stringify(state) === JSON.stringify(tool.saveState())) return;
    await tool.restoreState(state);
    const action = { label: 'Bring mine back', run: () => keeper.put(before) };
    if (before.results.size > 0) toast(`${name} has taken the input that came with this view.`, { action });
  }

  function useSlides(): Slide[] {
    const state = store();
    const results = runner.useState((each) => each.results);
    return useMemo(() => (results.has(tool.shownKey(state)) ? slidesOf(tool) : []), [state, results]);
  }

  return { Side, Picture: Framed, openFiles: tool.openFiles, saveState: tool.saveState, restoreState, useSlides };
}
