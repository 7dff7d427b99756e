<script lang="ts">
  import { parseElapsed } from '../../src-dsp/model/elapsed.ts';
  import type { PageSize } from '../../src-dsp/model/paper.ts';
  import { call } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import { plainName, saveFiles } from '../exchange/save.ts';
  import type { Session } from '../shell/feature.ts';
  import { preference } from '../shell/preferences.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import { formatElapsed } from '../ui/format.ts';
  import Segmented from '../ui/Segmented.svelte';
  import BeatChooser from './BeatChooser.svelte';
  import { chosenBeats, useChosenBeats } from './chosen-beats.svelte.ts';

  let { session, onclose }: { session: Session; onclose: () => void } = $props();

  const PAGES = [
    { value: 'a4', label: 'A4' },
    { value: 'letter', label: 'Letter' },
  ] as const;

  const page = preference<PageSize>('report.page', 'a4');
  const reading = useChosenBeats(
    () => session.id,
    (address) => call('reading.get', address),
  );
  let range = $state({ from: '', to: '' });

  function save(): Promise<void> {
    const { id, name, durationSeconds } = session;
    const [startSeconds, endSeconds] = [range.from.trim(), range.to.trim()].map((text) => {
      if (text && parseElapsed(text) === undefined)
        throw new Error(`"${text}" is not a time. Type it as 4:30 or 1:04:30.`);
      return parseElapsed(text);
    });
    if ((startSeconds ?? 0) >= Math.min(endSeconds ?? Infinity, durationSeconds)) {
      throw new Error('The strip must start before it ends, and before the recording does.');
    }
    const request = { id, page: page.value, paper: paper.value, setId: chosenBeats.get(id), startSeconds, endSeconds };
    return saveFiles(
      {
        title: 'Save the report',
        suggestedName: `${plainName(name)}.pdf`,
        filters: [{ name: 'PDF', extensions: ['pdf'] }],
      },
      (target, overwrite) => call('report.write', { ...request, target, overwrite }),
      onclose,
    );
  }
</script>

<Dialog title="Report" widthPx={520} {onclose} onsubmit={save}>
  <p class="muted">
    A PDF with a summary page, then the strip at true paper scale. Every sheet names the patient. Print it at 100 %, not
    "fit to page".
  </p>
  <Segmented label="Sheet size" options={PAGES} bind:value={page.value} />
  <PaperControls />
  <div class="row">
    <Field label="Strip from"><input placeholder="0:00" bind:value={range.from} /></Field>
    <Field label="To"><input placeholder={formatElapsed(session.durationSeconds)} bind:value={range.to} /></Field>
  </div>
  {#if reading.value}<BeatChooser
      sessionId={session.id}
      chosen={reading.value.chosen}
      choices={reading.value.choices}
    />{/if}
  {#snippet actions()}
    <button type="button" onclick={onclose}>Cancel</button>
    <button class="primary">Save PDF…</button>
  {/snippet}
</Dialog>
