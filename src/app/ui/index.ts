export { Button, IconButton, Tip } from './buttons.tsx';
export { closeDialog, Dialog, showDialog } from './dialog.tsx';
export { Empty, Figures, Notice, Section, Table, type Figure } from './display.tsx';
export { ErrorBoundary } from './ErrorBoundary.tsx';
export { Field, NumberInput, Segmented, Select, Slider, Switch, Tabs, TextInput, type Option } from './fields.tsx';
export { download, fileStem, pickFiles, readFiles } from './files.ts';
export { ContextMenu, Menu, type MenuEntry, type MenuItem } from './menu.tsx';
export { showError, toast } from './toast.ts';
