import './silicon.css';
import type { PanelModule } from '../../panels/registry.ts';
import { settingsRestored } from './settings.ts';
import { SiliconPicture, useSlides } from './SiliconPicture.tsx';
import { SiliconSide } from './SiliconSide.tsx';
import { addCells, restoreState, saveState } from './store.ts';

export async function siliconModule(): Promise<PanelModule> {
  await settingsRestored;
  return { Side: SiliconSide, Picture: SiliconPicture, openRawFiles: addCells, saveState, restoreState, useSlides };
}
