<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import { themeChoice } from '../shell/appearance.ts';
  import Field from '../ui/Field.svelte';
  import { query } from '../ui/query.svelte.ts';
  import Segmented from '../ui/Segmented.svelte';
  import { toast } from '../ui/toasts.svelte.ts';

  const THEMES = [
    { value: 'light', label: 'Day' },
    { value: 'dark', label: 'Night' },
    { value: 'system', label: 'As the system' },
  ] as const;

  const operator = query(() => call('app.operator'));
  let error = $state('');

  async function rename(typed: string): Promise<void> {
    const name = typed.trim();
    error = name ? '' : `Type a name. Until then, edits are signed ${operator.value}.`;
    if (!name) return;
    await call('app.setOperator', { name });
    operator.refresh();
    toast(`Edits are now signed ${name}.`);
  }
</script>

<div class="pair">
  <Field label="Your name" hint="Signs your edits and the audit trail." {error}>
    <input
      disabled={account.status.areInUse}
      value={operator.value}
      maxlength="100"
      onchange={(event) => rename(event.currentTarget.value)}
    />
  </Field>
  <div>
    <p>Theme</p>
    <Segmented label="Theme" options={THEMES} bind:value={themeChoice.value} />
  </div>
</div>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-5);
  }
  p {
    margin-bottom: var(--space-1);
    font-size: 13px;
    font-weight: 550;
  }
</style>
