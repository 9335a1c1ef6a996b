import type { ComponentType } from 'react';
import type { StoreApi, UseBoundStore } from 'zustand';
import type { Layer, Scene } from '../../../common/scene.ts';
import type { TextFile } from '../../../common/text.ts';
import type { Shown } from '../../store/unwound.ts';
import type { Origin } from './origin.ts';
import type { Probe } from './probe.tsx';
import type { Results } from './runner.ts';
import type { Step } from './Stepper.tsx';

export interface SceneStep extends Step {
  scene(): Scene;
  /** Of a step that shows the result: what the picture paints over it for the design's instances. */
  probed?(probe: Probe): Layer[];
}

/** What a tool tells the kit. `toolModule` makes a panel of it that keeps its work, and can be shared and presented. */
export interface Tool<State extends object> {
  id: string;
  /** In full, and two sentences on the problem that it solves. */
  name: string;
  about: string;
  Side: ComponentType;
  Picture: ComponentType;
  /** Its input and settings, as plain data. */
  store: UseBoundStore<StoreApi<State>>;
  runner: Results;
  /** Opens an example and runs it: there is no kept work. */
  begin(): void;
  /** Takes up work that was kept. */
  resume?(): void;
  run(): void;
  openFiles(files: TextFile[]): void | Promise<void>;
  /** The key of the result in the picture. */
  shownKey(state: State): string;
  /** What the result under a key depends on, other than the input, as JSON. */
  settingsOf?(state: State, key: string): unknown;
  /** Set while the input is one that came from the design, which `takeDesign` takes afresh. */
  originOf?(state: State): Origin | undefined;
  takeDesign?(shown: Shown): void;
  /** A hook: the probe of its picture. */
  useProbe?(): Probe;
  /** Takes back the last edit in the picture, if there is one. */
  undoOf?(state: State): (() => void) | undefined;
  /** The input and settings for a link, and back. Inputs travel as files, so that their readers check them. */
  saveState(): unknown;
  restoreState(state: unknown): Promise<void>;
  /** The method's steps and then the result. */
  steps(): SceneStep[];
}
