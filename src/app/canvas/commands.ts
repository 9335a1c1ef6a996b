import { Maximize, ZoomIn, ZoomOut } from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { activeCamera, ZOOM_STEP } from './gestures.ts';

const shared = { group: 'View', viewOnly: true, enabled: () => activeCamera() !== undefined };

export default [
  {
    ...shared,
    id: 'view.zoom-in',
    label: 'Zoom in',
    icon: ZoomIn,
    keys: ['+', '='],
    run: () => activeCamera()?.zoomBy(ZOOM_STEP),
  },
  {
    ...shared,
    id: 'view.zoom-out',
    label: 'Zoom out',
    icon: ZoomOut,
    keys: ['-'],
    run: () => activeCamera()?.zoomBy(1 / ZOOM_STEP),
  },
  {
    ...shared,
    id: 'view.fit',
    label: 'Zoom to fit',
    icon: Maximize,
    keys: ['0', 'Shift+1'],
    run: () => activeCamera()?.fit(),
  },
] satisfies Command[];
