import '@fontsource-variable/inter/wght.css';
import './theme/base.css';
import './ui/controls.css';
import './ui/surfaces.css';
import './frame/frame.css';
import { createRoot } from 'react-dom/client';
import { startShortcuts } from './commands/keys.ts';
import { registerCommands, type Command } from './commands/table.ts';
import { App } from './frame/App.tsx';
import { allPanels, openPanel, registerPanels, type PanelDefinition } from './panels/registry.ts';
import { startTheme } from './theme/theme.ts';

const panels = import.meta.glob<PanelDefinition>('./**/panel.ts', { eager: true, import: 'default' });
const commands = import.meta.glob<Command[]>('./**/commands.{ts,tsx}', { eager: true, import: 'default' });

function panelCommand({ id, title, icon }: PanelDefinition): Command {
  return { id: `panel.${id}`, label: `${title} panel`, group: 'Panels', icon, run: () => openPanel(id) };
}

registerPanels(Object.values(panels));
registerCommands([...Object.values(commands).flat(), ...allPanels().map(panelCommand)]);
startTheme();
startShortcuts();
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
