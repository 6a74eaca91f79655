import type { MenuItemConstructorOptions as Item } from 'electron';
import { commands, type Command, type CommandId } from '#core/commands.ts';

const separator: Item = { type: 'separator' };

export const clipboardItems: Item[] = [
  { role: 'cut' },
  { role: 'copy' },
  { role: 'paste' },
  { role: 'selectAll' },
];

export function applicationMenu(send: (id: CommandId) => void, platform: NodeJS.Platform): Item[] {
  const onMac = platform === 'darwin';
  const items = (...ids: CommandId[]): Item[] =>
    ids.map((id) => {
      const { label, keys }: Command = commands[id];
      // The page handles the keys, as it does in a browser; the menu only shows them.
      return { id, label, accelerator: keys, registerAccelerator: false, click: () => send(id) };
    });
  const menus: Item[] = [
    {
      label: '&File',
      submenu: [
        ...items('new-project', 'open-project', 'save-as', 'close-project'),
        separator,
        ...items('open-data', 'open-draws', 'export-report'),
        separator,
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    {
      label: '&Edit',
      submenu: [
        ...items('undo'),
        { role: 'redo' },
        separator,
        ...clipboardItems,
        separator,
        ...items('rename', 'duplicate', 'delete'),
      ],
    },
    { label: '&Model', submenu: items('new-model', 'run', 'stop', 'edit-spec') },
    {
      label: '&View',
      submenu: [
        ...items('toggle-form', 'next-pane'),
        separator,
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
  ];
  const help: Item = { role: 'help', submenu: items('manual', 'shortcuts') };
  return onMac ? [{ role: 'appMenu' }, ...menus, { role: 'windowMenu' }, help] : [...menus, help];
}
