import { CircleHelp, Search } from 'lucide-react';
import { showDialog } from '../ui/index.ts';
import { HelpSheet } from './HelpSheet.tsx';
import { Palette } from './Palette.tsx';
import type { Command } from './table.ts';

export default [
  {
    id: 'help.palette',
    label: 'Find a command',
    group: 'Help',
    icon: Search,
    keys: ['Mod+K'],
    whileTyping: true,
    run: () => showDialog(<Palette />),
  },
  {
    id: 'help.sheet',
    label: 'Help and shortcuts',
    group: 'Help',
    icon: CircleHelp,
    keys: ['?'],
    run: () => showDialog(<HelpSheet />),
  },
] satisfies Command[];
