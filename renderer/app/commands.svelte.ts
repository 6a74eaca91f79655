import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';
import { commands, type Command, type CommandId } from '#core/commands.ts';
import { openDialogs } from '#renderer/ui/dialogs.svelte.ts';
import { isTyping } from '#renderer/ui/keys.ts';
import type { MenuAction } from '#renderer/ui/menu.ts';
import { attempt } from '#renderer/ui/toasts.svelte.ts';

const handlers = new SvelteMap<CommandId, () => unknown>();
const onMac = navigator.userAgent.includes('Mac');
const listed = Object.entries(commands) as [CommandId, Command][];

/** Makes the calling component answer a command for as long as it is mounted and `enabled`. */
export function onCommand(id: CommandId, handler: () => unknown, enabled: () => boolean = () => true): void {
  $effect(() => {
    if (!enabled()) return undefined;
    untrack(() => handlers.set(id, handler));
    return () => handlers.get(id) === handler && handlers.delete(id);
  });
}

export function runCommand(id: CommandId): void {
  const handler = handlers.get(id);
  if (handler && openDialogs().length === 0) void attempt(handler);
}

/** A shortcut as this computer's users write it. */
export function shortcutOf(id: CommandId): string | undefined {
  const { keys } = commands[id] as Command;
  return onMac ? keys?.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧') : keys?.replace('CmdOrCtrl', 'Ctrl');
}

export function commandItem(id: CommandId): MenuAction {
  return {
    label: commands[id].label,
    hint: shortcutOf(id),
    disabled: !handlers.has(id),
    run: () => runCommand(id),
  };
}

/** What can be done to the item on screen. */
export function itemCommands(): MenuAction[] {
  return (['rename', 'duplicate', 'delete'] as const).map(commandItem).filter((item) => !item.disabled);
}

export function shortcutList(): { label: string; keys: string }[] {
  return listed.flatMap(([id, { label }]) => {
    const keys = shortcutOf(id);
    return keys ? [{ label: label.replace('…', ''), keys }] : [];
  });
}

export function runShortcut(event: KeyboardEvent): void {
  const modifiers = [
    (onMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  const pressed = [...modifiers.filter(Boolean), event.key].join('+').toLowerCase();
  const [id] = listed.find(([, { keys }]) => keys?.toLowerCase() === pressed) ?? [];
  // In a box of text, Undo is the box's own.
  if (!id || (id === 'undo' && isTyping(event.target))) return;
  event.preventDefault();
  runCommand(id);
}
