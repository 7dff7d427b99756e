<script lang="ts">
  import type { PageSize } from '../../src-dsp/strip/paper.ts';
  import { call } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import { plainName, saveFiles } from '../exchange/save.ts';
  import type { Session } from '../shell/feature.ts';
  import { preference } from '../shell/preferences.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import RangeFields from '../ui/RangeFields.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { readRange } from '../ui/typed-range.ts';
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
    const stretch = readRange(range, durationSeconds);
    const request = { id, page: page.value, paper: paper.value, setId: chosenBeats.get(id), ...stretch };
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
    “fit to page”.
  </p>
  <fieldset>
    <legend>Sheet size</legend><Segmented label="Sheet size" options={PAGES} bind:value={page.value} />
  </fieldset>
  <fieldset><legend>Paper speed, and scale in bpm</legend><PaperControls /></fieldset>
  <div>
    <RangeFields bind:range durationSeconds={session.durationSeconds} />
    <small class="muted">This limits the strip. The summary is of the whole recording.</small>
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
