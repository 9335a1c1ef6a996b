import './kit.css';

export { Histogram, LineChart, type Series } from '../../scene/charts.tsx';
export { Downloads, svgDownload, type DownloadFile } from './Downloads.tsx';
export { InputSection } from './InputSection.tsx';
export {
  Comparison,
  methodColumns,
  MethodSection,
  RunBar,
  SeedField,
  type Measure,
  type MethodInfo,
} from './methods.tsx';
export { PathSteps } from './PathSteps.tsx';
export { Picture, type Picked } from '../../scene/Picture.tsx';
export { TopModelField, Warnings } from './reading.tsx';
export { Runner, type Outcome, type Report, type RunState } from './runner.ts';
export { SideBySide, Stage } from './Stage.tsx';
export { Stepper, type Step } from './Stepper.tsx';
export type { Drag } from '../../scene/use-drag.ts';
export { workerPool } from '../../workers/pool.ts';
export { FoldedSettings } from './FoldedSettings.tsx';
export { KeptWork } from './kept-work.ts';
export { originOf, useOrigin, type Origin } from './origin.ts';
export { chainOf, isSelected, pickChain, ProbeBar, probeLayers, useProbe, type Link, type Probe } from './probe.tsx';
export { between, readShared, sharedFile, sharedSeed, wholeBetween } from './shared-state.ts';
export { ToolHeading, toolModule } from './tool-module.tsx';
export type { SceneStep, Tool } from './tool.ts';
