<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import X from '@lucide/svelte/icons/x';
  import {
    VISIT_MARK_KINDS,
    VISIT_MARK_NAMES,
    type VisitMark,
    visitMarkLabel,
  } from '../../src-dsp/model/visit-mark.ts';
  import { call } from '../bridge/bridge.ts';
  import { shownSession } from '../session/shown.svelte.ts';
  import { href } from '../shell/router.svelte.ts';
  import { confirm, showDialog } from '../ui/dialogs.ts';
  import { formatElapsed } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import { reword } from './marks.svelte.ts';
  import VitalSignsDialog from './VitalSignsDialog.svelte';

  let { sessionId, marks }: { sessionId: string; marks: VisitMark[] } = $props();

  let kind = $state<VisitMark['kind']>('note');
  let text = $state('');

  async function add(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    await call('marks.add', { id: sessionId, kind, text, seconds: shownSession.cursorSeconds });
    text = '';
  }

  async function remove(mark: VisitMark): Promise<void> {
    const message = `${visitMarkLabel(mark)}, at ${formatElapsed(mark.seconds)}. This cannot be undone.`;
    if (await confirm({ title: 'Remove this mark?', message, action: 'Remove mark' })) {
      await call('marks.remove', { id: sessionId, markId: mark.id });
    }
  }
</script>

<h2>Marks</h2>
<section class="card stack">
  {#if marks.length > 0}
    <table class="compact" aria-label="Marks">
      <tbody>
        {#each marks as mark (mark.id)}
          {@const at = formatElapsed(mark.seconds)}
          <tr>
            <td class="narrow">
              <a href={href('session', sessionId)} onclick={() => (shownSession.cursorSeconds = mark.seconds)}>
                <time>{at}</time>
              </a>
            </td>
            <td>{visitMarkLabel(mark)}</td>
            <td class="muted truncate operator">{mark.operator}</td>
            <td class="narrow">
              <IconButton icon={Pencil} label="Reword the mark at {at}" onclick={() => reword(sessionId, mark)} />
              <IconButton icon={X} label="Remove the mark at {at}" onclick={() => remove(mark)} />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  <form class="row" onsubmit={add}>
    <select aria-label="Kind of mark" bind:value={kind}>
      {#each VISIT_MARK_KINDS.filter((other) => other !== 'vitals') as value (value)}<option {value}>
          {VISIT_MARK_NAMES[value]}
        </option>{/each}
    </select>
    <input
      class="grow"
      aria-label="Text of the mark"
      placeholder="What happened"
      maxlength="200"
      required={kind === 'note'}
      bind:value={text}
    />
    <button>Add at {formatElapsed(shownSession.cursorSeconds)}</button>
    <button
      type="button"
      onclick={() => showDialog(VitalSignsDialog, { sessionId, seconds: shownSession.cursorSeconds })}
    >
      Vital signs…
    </button>
  </form>
  <small class="muted">To mark another time, first click the strip there in Review.</small>
</section>

<style>
  form {
    max-width: 760px;
  }
  td {
    padding-block: var(--space-1);
    overflow-wrap: anywhere;
  }
  .narrow {
    width: 1%;
    white-space: nowrap;
  }
  .operator {
    max-width: 140px;
  }
</style>
