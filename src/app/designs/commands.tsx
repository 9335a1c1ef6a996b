import { Download, FilePlus, FolderOpen, Library, Link } from 'lucide-react';
import { writeDesign } from '../../escher/model/design-file.ts';
import type { Command } from '../commands/table.ts';
import { currentDesign, designToKeep } from '../store/document.ts';
import { pickFiles, showDialog } from '../ui/index.ts';
import { currentView } from '../views/saved-view.ts';
import { toolOnScreen } from '../panels/on-screen.ts';
import { EXAMPLES } from './examples.ts';
import { downloadDesign, openFiles } from './open-files.ts';
import { commitTyping, openEmpty, openExample } from './session.ts';

const group = 'File';

export default [
  {
    id: 'file.new',
    label: 'New design',
    group,
    icon: FilePlus,
    run: openEmpty,
  },
  {
    id: 'file.designs',
    label: 'My designs…',
    group,
    icon: Library,
    async run() {
      const { DesignList } = await import('./DesignList.tsx');
      showDialog(<DesignList />);
    },
  },
  {
    id: 'file.open',
    label: 'Open a file…',
    group,
    icon: FolderOpen,
    keys: ['Mod+O'],
    whileTyping: true,
    run: async () => openFiles(await pickFiles()),
  },
  {
    id: 'file.save',
    label: 'Save as a file',
    group,
    icon: Download,
    keys: ['Mod+S'],
    whileTyping: true,
    run() {
      commitTyping();
      downloadDesign(currentDesign().name, writeDesign(designToKeep()));
    },
  },
  {
    id: 'file.share',
    label: 'Share or embed…',
    group,
    icon: Link,
    async run() {
      const [{ ShareDialog, toolShareDialog }, view] = await Promise.all([import('./ShareDialog.tsx'), currentView()]);
      // A tool with no input of its own works on the design, so that is what it shares.
      const tool = view.state === undefined ? undefined : toolOnScreen();
      showDialog(tool ? toolShareDialog(tool.title, view) : <ShareDialog design={designToKeep()} view={view} />);
    },
  },
  ...EXAMPLES.map(({ file, name }) => ({
    id: `example.${file}`,
    label: name,
    group: 'Examples',
    run: () => openExample(file),
  })),
] satisfies Command[];
