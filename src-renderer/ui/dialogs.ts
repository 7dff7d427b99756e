import { type Component, mount, unmount } from 'svelte';
import Confirm from './Confirm.svelte';

/** Shows a component that renders a Dialog, and resolves with what it gives to its `onclose` prop. */
export function showDialog<Props extends { onclose: (result?: never) => void }>(
  dialog: Component<Props>,
  props: Omit<Props, 'onclose'>,
): Promise<Parameters<Props['onclose']>[0]> {
  return new Promise((resolve) => {
    const onclose = (result?: never): void => void unmount(shown).then(() => resolve(result));
    const shown = mount(dialog, { target: document.body, props: { ...props, onclose } as Props });
  });
}

/** `action` names what will happen, as in "Delete session": never "OK". */
export async function confirm(question: { title: string; message: string; action: string }): Promise<boolean> {
  return (await showDialog(Confirm, question)) === true;
}
