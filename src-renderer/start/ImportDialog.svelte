<!-- @component Shows how a file was understood where something had to be guessed, and takes corrections. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { CHANNEL_ROLES, type ChannelRole } from '../../src-dsp/model/channel.ts';
  import type { Choices } from '../../src-main/archive/sessions/import-choices.ts';
  import type { ImportPreview } from '../../src-main/archive/sessions/import-preview.ts';
  import type { ChosenFile } from '../../src-main/platform/chosen-files.ts';
  import { call } from '../bridge/bridge.ts';
  import { ROLE_NAMES } from '../leads/channels.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatCount, formatDuration, NO_VALUE } from '../ui/format.ts';
  import Notice from '../ui/Notice.svelte';
  import { errorMessage } from '../ui/toasts.svelte.ts';
  import ChannelOutline from './ChannelOutline.svelte';
  import { choicesOf, formFor, type ImportAnswer } from './import-answer.ts';

  interface Props {
    file: ChosenFile;
    preview: ImportPreview;
    /** What the user corrected in the last file with this heading. */
    remembered?: Choices;
    filesLeft: number;
    onclose: (answer?: ImportAnswer) => void;
  }
  let { file, preview, remembered, filesLeft, onclose }: Props = $props();

  const UNITS = ['', 'uV', 'mV', 'V', 'nV', 'bpm', 'mmHg'];
  const COLOURS: Partial<Record<ChannelRole, string>> = {
    fhr: '--fhr',
    mhr: '--mhr',
    toco: '--uc',
    other: '--text-muted',
  };

  let shown = $state.raw(untrack(() => preview));
  let form = $state(untrack(() => formFor(preview, remembered)));
  let layout = $state.raw<Pick<Choices, 'part' | 'decimalMark'>>({});
  let isReading = $state(false);
  let failure = $state('');
  let isForAll = $state(true);

  const hasCorrections = $derived(
    Object.values(remembered ?? {}).some((value) => (typeof value === 'object' ? Object.keys(value).length : value)),
  );
  const duration = (samples: number): string => (form.rateHz ? formatDuration(samples / form.rateHz) : NO_VALUE);
  const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

  /** Another sheet or decimal mark gives other columns, so the file is read again. */
  async function readAs(change: typeof layout, earlier?: Choices): Promise<void> {
    layout = { ...layout, ...change };
    isReading = true;
    try {
      const next = await call('sessions.preview', { file, choices: layout });
      form = formFor(next, earlier ?? { trueRateHz: next.rateHz ?? form.rateHz ?? undefined });
      [shown, failure] = [next, ''];
    } catch (error) {
      failure = errorMessage(error);
    }
    isReading = false;
  }

  onMount(() => {
    const { part, decimalMark } = remembered ?? {};
    if (part || decimalMark) void readAs({ part, decimalMark }, remembered);
  });

  function submit(): void {
    const isAsked = preview.guesses.some(({ about }) => about === 'decimal');
    const chosen = {
      part: layout.part ?? shown.parts?.read.join(),
      decimalMark: layout.decimalMark ?? (isAsked ? ',' : undefined),
    } as const;
    const { confirmed, corrections } = choicesOf(shown, form, layout);
    onclose({ confirmed: { ...confirmed, ...chosen }, corrections, isForAll });
  }
</script>

<Dialog title="Check how {file.name} is read" widthPx={980} onclose={() => onclose()} onsubmit={submit}>
  {#if shown.guesses.length > 0 || hasCorrections}
    <Notice>
      {#each shown.guesses as { text } (text)}<p>{sentence(text)}</p>{/each}
      {#if hasCorrections}<p>
          <strong>Your corrections to the last file with this heading are filled in.</strong>
        </p>{/if}
    </Notice>
  {/if}
  {#if failure}<Notice kind="error">{failure}</Notice>{/if}

  <div class="top">
    <div class="stack">
      <div class="pair">
        <Field label="Sample rate (Hz)">
          <input type="number" required min="0.01" step="any" bind:value={form.rateHz} />
        </Field>
        <p class="length">
          <span>Length</span>
          <output>{duration(shown.sampleCount)}</output>
        </p>
      </div>
      <small class="muted">A wrong rate gives wrong heart rates. ECG is often 250, 500 or 1000; a CTG trace, 4.</small>
      {#if preview.parts && preview.parts.all.length > 1}
        {@const usual = preview.parts.read.join()}
        <Field label="Sheet or variable">
          <select disabled={isReading} bind:value={() => layout.part ?? usual, (part) => readAs({ part })}>
            {#each new Set([usual, ...preview.parts.all]) as part (part)}<option value={part}>{part}</option>{/each}
          </select>
        </Field>
      {/if}
      {#if preview.guesses.some(({ about }) => about === 'decimal')}
        <Field label="The commas">
          <select
            disabled={isReading}
            bind:value={() => layout.decimalMark ?? ',', (decimalMark) => readAs({ decimalMark })}
          >
            <option value=",">are decimal commas</option>
            <option value=".">part the columns</option>
          </select>
        </Field>
      {/if}
    </div>
    {#if shown.firstLines}
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (long lines must scroll by keyboard) -->
      <pre role="group" aria-label="The file’s first lines" tabindex="0">{shown.firstLines.join('\n')}</pre>
    {/if}
  </div>

  <table class="compact">
    <thead>
      <tr>
        <th>Channel</th>
        <th class="outline">
          The first {form.rateHz ? duration(shown.shownSampleCount) : formatCount(shown.shownSampleCount, 'sample')}
        </th>
        <th>Role</th>
        <th>Unit</th>
      </tr>
    </thead>
    <tbody>
      {#each shown.channels as channel, c (channel)}
        {@const fields = form.channels[c]}
        <tr>
          <th scope="row"><div class="truncate" title={channel.label}>{channel.label}</div></th>
          <td><ChannelOutline {channel} colour="var({COLOURS[fields.role ?? 'other'] ?? '--ecg'})" /></td>
          <td>
            <select
              aria-label="Role of {channel.label}"
              required
              bind:value={() => fields.role ?? '', (role) => (fields.role = role || undefined)}
            >
              {#if !fields.role}<option value="" disabled>Choose…</option>{/if}
              {#each CHANNEL_ROLES as role (role)}<option value={role}>{ROLE_NAMES[role]}</option>{/each}
            </select>
          </td>
          <td>
            <select aria-label="Unit of {channel.label}" bind:value={fields.unit}>
              {#each new Set([...UNITS, channel.unit]) as unit (unit)}
                <option value={unit}>{unit.replace(/^uV$/, 'µV') || 'Not known'}</option>
              {/each}
            </select>
          </td>
        </tr>
      {/each}
    </tbody>
  </table>

  {#snippet actions()}
    {#if filesLeft > 0}
      <label class="row grow">
        <input type="checkbox" bind:checked={isForAll} />Read the other files with this heading in the same way
      </label>
    {/if}
    <button type="button" onclick={() => onclose()}>Cancel</button>
    <button class="primary" disabled={isReading || failure !== ''}>Open</button>
  {/snippet}
</Dialog>

<style>
  .top {
    display: grid;
    grid-template-columns: 300px minmax(0, 1fr);
    align-items: start;
    gap: var(--space-5);
  }
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-4);
  }
  .length {
    display: grid;
    gap: var(--space-1);
    grid-template-rows: auto var(--control-height);
    align-items: center;
  }
  .length span {
    font-size: 13px;
    font-weight: 550;
  }
  output {
    font-size: var(--text-large);
    font-variant-numeric: tabular-nums;
  }
  pre {
    max-height: 136px;
    margin: 0;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-size: 12px;
    line-height: 1.4;
    overflow: auto;
  }
  .outline {
    width: 55%;
  }
  tbody :is(th, td) {
    padding-block: 2px;
  }
  .truncate {
    max-width: 170px;
  }
</style>
