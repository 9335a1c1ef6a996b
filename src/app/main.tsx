import './theme/font.css';
import './theme/base.css';
import './ui/controls.css';
import './ui/surfaces.css';
import './shell/shell.css';
import './designs/designs.css';
import './commands/help.css';
import './viewer/viewer.css';
import { Tooltip } from 'radix-ui';
import { lazy } from 'react';
import { createRoot } from 'react-dom/client';
import { startShortcuts } from './commands/keys.ts';
import { registerCommands, type Command } from './commands/table.ts';
import { App } from './shell/App.tsx';
import { embeddedPanels } from './designs/fragment.ts';
import { startEmbed, startSession } from './designs/startup.ts';
import { prepareOffline } from './offline/offline.ts';
import { allPanels, openPanel, registerPanels, type PanelDefinition } from './panels/registry.ts';
import { startTheme } from './theme/theme.ts';
import { startChecking } from './unwinding/checking.ts';
import { startUnwinding } from './unwinding/live.ts';

const Embed = lazy(() => import('./shell/Embed.tsx'));

const panels = import.meta.glob<PanelDefinition>('./**/panel.ts', { eager: true, import: 'default' });
const commands = import.meta.glob<Command[]>('./**/commands.{ts,tsx}', { eager: true, import: 'default' });

function panelCommand({ id, title, icon }: PanelDefinition): Command {
  return { id: `panel.${id}`, label: `${title} panel`, group: 'Panels', icon, run: () => openPanel(id) };
}

registerPanels(Object.values(panels));
registerCommands([...Object.values(commands).flat(), ...allPanels().map(panelCommand)]);
startTheme();
startShortcuts();
startUnwinding();
const embedded = embeddedPanels(location.hash);
if (!embedded) startChecking();
if (import.meta.env.PROD && !embedded) prepareOffline();
// The window appears with its design in it, so nothing can be drawn that the design would then replace.
void (embedded ? startEmbed() : startSession()).then(() =>
  createRoot(document.getElementById('root') as HTMLElement).render(
    <Tooltip.Provider delayDuration={500}>{embedded ? <Embed panels={embedded} /> : <App />}</Tooltip.Provider>,
  ),
);
