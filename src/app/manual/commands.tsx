import { BookOpen } from 'lucide-react';
import type { Command } from '../commands/table.ts';
import { showDialog } from '../ui/index.ts';

export default [
  {
    id: 'help.manual',
    label: 'Manual',
    group: 'Help',
    icon: BookOpen,
    keys: ['F1'],
    whileTyping: true,
    viewOnly: true,
    async run(topic) {
      const { Manual } = await import('./Manual.tsx');
      showDialog(<Manual start={typeof topic === 'string' ? topic : undefined} />);
    },
  },
] satisfies Command[];
