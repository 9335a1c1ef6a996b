import type { Design } from '../../escher/model/design.ts';
import { loadDesign } from '../store/document.ts';

/** Opens a design beside the user's others: it never replaces one. */
export async function openDesign(design: Design): Promise<void> {
  loadDesign(design);
}
