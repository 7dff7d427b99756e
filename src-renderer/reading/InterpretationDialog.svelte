<!-- @component What clinicians have changed and signed, and the form for a signature or an addendum. -->
<script lang="ts">
  import Undo from '@lucide/svelte/icons/undo-2';
  import { FIGO_CLASSES } from '../../src-dsp/model/ctg.ts';
  import { NST_RESULTS } from '../../src-dsp/model/nst.ts';
  import { MAX_PROSE_LETTERS } from '../../src-dsp/model/signature.ts';
  import type { Verdict } from '../../src-dsp/model/verdict.ts';
  import { describeMachine, interpretationEntries } from '../../src-dsp/wording/interpretation-words.ts';
  import { VERDICT_NAMES } from '../../src-dsp/wording/verdict-words.ts';
  import { call } from '../bridge/bridge.ts';
  import { account } from '../shell/account.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatDateTime, formatElapsed } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { READING_CHANGES, useChosenBeats } from './chosen-beats.svelte.ts';
  import { draftOf, forgetDraft } from './signature-drafts.svelte.ts';

  interface Props {
    sessionId: string;
    isAntenatal: boolean;
    /** How much of the trace was in view. */
    throughSeconds: number;
    onclose: () => void;
  }
  let { sessionId, isAntenatal, throughSeconds, onclose }: Props = $props();

  const said = useChosenBeats(
    () => sessionId,
    (address) => call('reading.interpretation', address),
    READING_CHANGES,
  );
  const entries = $derived(said.value ? interpretationEntries(said.value, formatElapsed) : []);
  const isAddendum = $derived(Boolean(said.value?.signatures.length));
  const verdicts: readonly Verdict[] = $derived(isAntenatal ? NST_RESULTS : FIGO_CLASSES);
  // svelte-ignore state_referenced_locally
  const draft = draftOf(sessionId);
  // The machine's verdict is never chosen for the signer.
  let verdict: Verdict | undefined = $derived(said.value?.signatures.at(-1)?.verdict);
  let name = $state('');
  void call('app.operator').then((operator) => (name ||= operator));

  async function sign(): Promise<void> {
    if (!verdict || !verdicts.includes(verdict)) throw new Error('Choose your verdict.');
    await call('reading.sign', { id: sessionId, name, verdict, throughSeconds, ...draft });
    forgetDraft(sessionId);
    onclose();
  }
</script>

<Dialog title="Interpretation and plan" widthPx={680} {onclose} onsubmit={sign}>
  {#if entries.length}
    <ol aria-label="Changes and signatures">
      {#each entries as { at, by, title, lines, editId }, e (e)}
        <li class="row">
          <div class="grow">
            <div class:signed={lines.length}>{title}</div>
            {#each lines as line (line)}<p>{line}</p>{/each}
            <small class="muted">{by}, {formatDateTime(at)}</small>
          </div>
          {#if editId}
            <IconButton
              icon={Undo}
              label="Undo: {title}"
              onclick={() => call('reading.withdraw', { id: sessionId, editId })}
            />
          {/if}
        </li>
      {/each}
    </ol>
  {/if}
  {#if said.value?.machine}
    <p class="muted">The machine's reading without these changes: {describeMachine(said.value.machine)}</p>
  {/if}
  <fieldset>
    <legend>Your verdict, on the trace up to {formatElapsed(throughSeconds)}</legend>
    <Segmented
      label="Your verdict"
      options={verdicts.map((value) => ({ value, label: VERDICT_NAMES[value] }))}
      bind:value={verdict}
    />
  </fieldset>
  <Field label={isAddendum ? 'Addendum' : 'Interpretation'}>
    <textarea rows="2" maxlength={MAX_PROSE_LETTERS} bind:value={draft.interpretation}></textarea>
  </Field>
  <Field label="Plan"><textarea rows="2" maxlength={MAX_PROSE_LETTERS} bind:value={draft.plan}></textarea></Field>
  <small class="muted">What you sign cannot be changed or removed, only added to.</small>
  {#snippet actions()}
    <label class="row grow">
      Your name <input
        class="grow"
        bind:value={name}
        readonly={account.status.areInUse}
        maxlength="200"
        required
        autocomplete="off"
      />
    </label>
    <button type="button" onclick={onclose}>Close</button>
    <button class="primary">{isAddendum ? 'Sign addendum' : 'Sign'}</button>
  {/snippet}
</Dialog>

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: var(--space-1) 0;
    border-bottom: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  li p {
    white-space: pre-wrap;
  }
  .signed {
    font-weight: 600;
  }
</style>
