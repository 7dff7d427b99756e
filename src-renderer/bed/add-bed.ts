import { call } from '../bridge/bridge.ts';
import { showDialog } from '../ui/dialogs.ts';
import TextDialog from '../ui/TextDialog.svelte';
import { ward } from './ward.svelte.ts';

export const BED_LABEL_HINT = 'As the staff call it. Phones see it too, so do not use a name.';

/** Asks for the label. Gives the new bed's id, unless the user cancels. */
export async function addBed(): Promise<string | undefined> {
  let number = ward.beds.length + 1;
  while (ward.beds.some(({ label }) => label === `Bed ${number}`)) number++;
  let id: string | undefined;
  await showDialog(TextDialog, {
    title: 'Add a bed',
    label: 'Label',
    hint: BED_LABEL_HINT,
    text: `Bed ${number}`,
    save: async (label) => void ({ id } = await call('beds.add', { label })),
  });
  return id;
}
