<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash';
  import { HEART_WORDS, type HeartId } from '../../src-dsp/model/fetus.ts';
  import { call, chooseFiles } from '../bridge/bridge.ts';
  import Dialog from '../ui/Dialog.svelte';
  import { confirm } from '../ui/dialogs.ts';
  import Field from '../ui/Field.svelte';
  import { formatDateTime } from '../ui/format.ts';
  import IconButton from '../ui/IconButton.svelte';
  import Notice from '../ui/Notice.svelte';
  import { errorMessage } from '../ui/toasts.svelte.ts';
  import type { AnnotationSet, Editor } from './editor.svelte.ts';

  let { editor, onclose }: { editor: Editor; onclose: () => void } = $props();

  const KINDS = { own: 'Started from', imported: 'Imported:', machine: 'Detected by', lab: 'Detected by' };

  const id = $derived(editor.session.id);
  const seeds = $derived([
    ...(editor.sets ?? []).map((set) => ({ key: set.id, label: set.name, from: { setId: set.id } })),
    ...editor.session.channels.flatMap(({ role, label }, scalpChannel) =>
      role === 'scalp'
        ? [{ key: `scalp-${scalpChannel}`, label: `Beats found in the scalp lead ${label}`, from: { scalpChannel } }]
        : [],
    ),
    { key: '', label: 'Nothing (an empty set)', from: undefined },
  ]);
  let seedKey = $derived(editor.setId);
  let name = $state('');
  let failure = $state('');

  async function attempt(step: () => Promise<unknown>): Promise<void> {
    failure = await step().then(() => '', errorMessage);
  }

  async function open(setId: string): Promise<void> {
    await editor.chooseSet(setId);
    onclose();
  }

  /** Closes first: a scalp lead can take a while, and its progress shows in the window. */
  function start(): void {
    const from = seeds.find(({ key }) => key === seedKey)?.from;
    const typed = name.trim() || undefined;
    editor.run(() => editor.startSet(from, typed));
    onclose();
  }

  async function importFile(heart: HeartId): Promise<void> {
    const [file] = await chooseFiles({ title: `Import ${HEART_WORDS[heart]} beats`, filters: [] });
    if (file) await open(await call('annotation.import', { id, file, heart }));
  }

  async function rename(set: AnnotationSet, input: HTMLInputElement): Promise<void> {
    const typed = input.value.trim();
    if (typed) await attempt(() => call('annotation.rename', { id, setId: set.id, name: typed }));
    if (!typed || failure) input.value = set.name;
  }

  async function remove(set: AnnotationSet): Promise<void> {
    const message = 'Its beats, notes and the record of its edits will be gone for good. Undo cannot bring them back.';
    if (await confirm({ title: `Delete “${set.name}”?`, message, action: 'Delete set' }))
      await call('annotation.remove', { id, setId: set.id });
  }

  function keepOpen(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    event.currentTarget.blur();
  }
</script>

<Dialog title="Annotation sets" widthPx={780} {onclose} onsubmit={start}>
  <div class="new">
    <Field label="Name of a new set"><input maxlength="60" placeholder={editor.operator} bind:value={name} /></Field>
    <Field label="Start it from">
      <select bind:value={seedKey}>
        {#each seeds as { key, label } (key)}<option value={key}>{label}</option>{/each}
      </select>
    </Field>
    <button class="primary">Start set</button>
  </div>
  {#if editor.sets?.length}
    <table class="compact">
      <thead>
        <tr><th>Set</th><th>Origin</th><th>Made</th><th><span class="visually-hidden">Actions</span></th></tr>
      </thead>
      <tbody>
        {#each editor.sets as set (set.id)}
          <tr>
            <th scope="row">
              <div class="row">
                {#if set.kind === 'own'}
                  <input
                    aria-label="Name of {set.name}"
                    maxlength="60"
                    value={set.name}
                    onkeydown={keepOpen}
                    onchange={(event) => rename(set, event.currentTarget)}
                  />
                {:else}{set.name}{/if}
                {#if set.isFinal}<span class="badge accent">Final</span>{/if}
              </div>
            </th>
            <td class="muted">{KINDS[set.kind]} {set.origin}</td>
            <td class="muted">{formatDateTime(set.createdAt)}<br />{set.author}</td>
            <td>
              <div class="row">
                <button type="button" aria-label="Open {set.name}" onclick={() => open(set.id)}>Open</button>
                {#if set.author}<IconButton
                    icon={Trash}
                    label="Delete {set.name}"
                    disabled={set.isFinal}
                    onclick={() => attempt(() => remove(set))}
                  />{/if}
              </div>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
  {#if failure}<Notice kind="error">{failure}</Notice>{/if}
  {#snippet actions()}
    {#each editor.hearts as heart (heart)}
      <button type="button" onclick={() => attempt(() => importFile(heart))}>Import {HEART_WORDS[heart]} beats…</button>
    {/each}
    <span class="grow"></span>
    <button type="button" onclick={onclose}>Done</button>
  {/snippet}
</Dialog>

<style>
  .new {
    display: grid;
    grid-template-columns: 1fr 1.3fr auto;
    align-items: end;
    gap: var(--space-3);
  }
  tr > :first-child {
    padding-left: 0;
  }
  tr > :last-child {
    padding-right: 0;
  }
  tbody :is(th, td) {
    overflow-wrap: anywhere;
  }
</style>
