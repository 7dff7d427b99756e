<!-- @component Asks for a new password twice, beneath whatever else its purpose needs. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MIN_PASSWORD_LENGTH } from '../../src-dsp/model/account.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';

  interface Props {
    title: string;
    save: (password: string) => Promise<unknown>;
    onclose: () => void;
    children?: Snippet;
  }
  let { title, save, onclose, children }: Props = $props();

  let [password, again, error] = $state(['', '', '']);

  async function submit(): Promise<void> {
    error = password === again ? '' : 'The two passwords differ.';
    if (error) return;
    await save(password);
    onclose();
  }
</script>

<Dialog {title} {onclose} onsubmit={submit}>
  {@render children?.()}
  <Field label="New password" hint="At least {MIN_PASSWORD_LENGTH} characters">
    <input type="password" required minlength={MIN_PASSWORD_LENGTH} autocomplete="new-password" bind:value={password} />
  </Field>
  <Field label="The same again" {error}>
    <input type="password" required autocomplete="new-password" bind:value={again} />
  </Field>
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Save</button>
  {/snippet}
</Dialog>
