<script lang="ts">
  import { CHANNEL_ROLES, mainRateOf } from '../../src-dsp/model/channel.ts';
  import { call } from '../bridge/bridge.ts';
  import { ROLE_NAMES } from '../leads/channels.ts';
  import type { Session } from '../shell/feature.ts';
  import { navigate } from '../shell/router.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';

  interface Props {
    session: Session;
    /** The channels in which the beats were found. */
    usedLeads: number[];
    onclose: () => void;
  }
  let { session, usedLeads, onclose }: Props = $props();

  // svelte-ignore state_referenced_locally
  const roles = $state(session.channels.map(({ role }) => role));
  const isChanged = $derived(roles.some((role, c) => role !== session.channels[c].role));
  const storedHz = $derived(Number(mainRateOf(session.channels).toFixed(3)));
  let rateHz = $derived(storedHz);
  const isRetimed = $derived(rateHz !== storedHz);

  async function save(): Promise<void> {
    const { id } = session;
    const trueHz = isRetimed ? rateHz : undefined;
    if (isChanged) await call('sessions.setRoles', { id, roles: [...roles] });
    const copy = trueHz && (await call('sessions.correctRate', { id, rateHz: trueHz }));
    onclose();
    if (copy) navigate('session', copy.id);
  }
</script>

<Dialog title="Channels" widthPx={660} {onclose} onsubmit={save}>
  <p class="muted">
    Each role is guessed from the channel’s label. The baby is sought only in abdominal leads; a scalp lead is kept as a
    reference.
  </p>
  <table class="compact">
    <thead>
      <tr><th>Label</th><th class="numeric">Rate</th><th>Unit</th><th>Role</th><th>Searched for beats</th></tr>
    </thead>
    <tbody>
      {#each session.channels as { label, rateHz, unit }, c (c)}
        <tr>
          <th scope="row">{label}</th>
          <td class="numeric">{Number(rateHz.toFixed(2))} Hz</td>
          <td>{unit.replace(/^uV$/, 'µV')}</td>
          <td>
            <select aria-label="Role of {label}" bind:value={roles[c]}>
              {#each CHANNEL_ROLES as role (role)}<option value={role}>{ROLE_NAMES[role]}</option>{/each}
            </select>
          </td>
          <td class="muted">{usedLeads.includes(c) ? 'Yes' : 'No'}</td>
        </tr>
      {/each}
    </tbody>
  </table>
  {#if session.state === 'complete'}
    <Field
      label="Sample rate (Hz)"
      hint="If it is wrong, so is every heart rate. Another rate makes a corrected copy of this session, with its marks and edits."
    >
      <input type="number" required min="0.01" step="any" bind:value={rateHz} />
    </Field>
  {/if}
  {#if session.comments.length > 0}
    <details>
      <summary>Comments in the recording</summary>
      {#each session.comments as comment, index (index)}<p class="muted">{comment}</p>{/each}
    </details>
  {/if}
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary" disabled={!isChanged && !isRetimed}>
      {isRetimed ? 'Make a corrected copy' : 'Save and analyse again'}
    </button>
  {/snippet}
</Dialog>

<style>
  input {
    width: 140px;
  }
  tbody :is(th, td) {
    padding-block: var(--space-1);
  }
  tbody th,
  details {
    overflow-wrap: anywhere;
  }
</style>
