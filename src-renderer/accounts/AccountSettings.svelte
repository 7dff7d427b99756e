<script lang="ts">
  import { onMount } from 'svelte';
  import { LOCK_MINUTES, type Role, ROLES } from '../../src-dsp/model/account.ts';
  import { call, on } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import { confirm, showDialog } from '../ui/dialogs.ts';
  import Field from '../ui/Field.svelte';
  import { query } from '../ui/query.svelte.ts';
  import PasswordDialog from './PasswordDialog.svelte';

  const ROLE_WORDS: Record<Role, string> = {
    admin: 'Admin: everything',
    clinician: 'Clinician: all but erasing, backups and accounts',
    annotator: 'Annotator: their studies, with no patient’s identity',
  };

  const all = query(() => (account.isAdmin ? call('accounts.list') : []));
  let asking = $state<'account' | 'password'>();
  let name = $state('');
  let role = $state<Role>('clinician');
  let oldPassword = $state('');

  onMount(() => on('accounts.changed', all.refresh));

  async function add(password: string): Promise<void> {
    const [isFirst, typed] = [!account.status.areInUse, name];
    await call('accounts.add', { name: typed, password, role: isFirst ? 'admin' : role });
    if (isFirst) await account.signIn(typed, password);
  }

  async function remove(name: string): Promise<void> {
    const message =
      all.value?.length === 1 ? 'It is the last one: nothing will ask for a sign-in.' : 'What they have done is kept.';
    if (await confirm({ title: `Remove ${name}?`, message, action: 'Remove' })) await call('accounts.remove', { name });
  }

  const reset = (name: string): Promise<unknown> =>
    showDialog(PasswordDialog, {
      title: `New password for ${name}`,
      save: (password) => call('accounts.setPassword', { name, password }),
    });

  function close(): void {
    [asking, name, oldPassword] = [undefined, '', ''];
  }
</script>

<p class="muted">
  {#if account.holder}
    Signed in as {account.holder.name}.
  {:else}
    With no accounts, anyone at this computer can do everything. The first one that you add is an admin’s.
  {/if}
  Accounts guard the screen and the API. The disk and the command line need the system’s own login and disk encryption.
</p>
{#each all.value ?? [] as other (other.name)}
  <div class="row compact">
    <strong>{other.name}</strong><span class="grow muted truncate">{ROLE_WORDS[other.role]}</span>
    {#if other.name !== account.holder?.name}
      <button aria-label="New password for {other.name}" onclick={() => reset(other.name)}>New password…</button>
    {/if}
    <button aria-label="Remove {other.name}" onclick={() => remove(other.name)}>Remove</button>
  </div>
{/each}
<div class="row">
  {#if account.isAdmin}<button onclick={() => (asking = 'account')}>Add an account…</button>{/if}
  {#if account.holder}<button onclick={() => (asking = 'password')}>Change my password…</button>{/if}
  {#if account.holder && account.isAdmin}
    <label class="row">
      Lock an idle screen after
      <input
        type="number"
        required
        min={LOCK_MINUTES.min}
        max={LOCK_MINUTES.max}
        value={account.status.lockMinutes}
        onchange={({ currentTarget: input }) =>
          input.reportValidity() && call('accounts.setLockMinutes', { minutes: input.valueAsNumber })}
      /> min
    </label>
  {/if}
</div>

{#if asking === 'account'}
  <PasswordDialog title="Add an account" save={add} onclose={close}>
    <Field label="Name" hint="It signs their work. An annotator’s must be the one in their studies.">
      <input required maxlength="100" autocomplete="off" bind:value={name} />
    </Field>
    {#if account.holder}
      <Field label="Role">
        <select bind:value={role}>
          {#each ROLES as one (one)}<option value={one}>{ROLE_WORDS[one]}</option>{/each}
        </select>
      </Field>
    {/if}
  </PasswordDialog>
{:else if asking === 'password'}
  <PasswordDialog
    title="Change my password"
    save={(password) => call('accounts.changePassword', { oldPassword, password })}
    onclose={close}
  >
    <Field label="Present password">
      <input type="password" required autocomplete="current-password" bind:value={oldPassword} />
    </Field>
  </PasswordDialog>
{/if}
