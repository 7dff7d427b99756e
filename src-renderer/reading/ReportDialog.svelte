<script lang="ts">
  import type { PageSize } from '../../src-dsp/strip/paper.ts';
  import { sessionName } from '../../src-dsp/wording/session-name.ts';
  import type { RouteInput } from '../../src-main/app/routes.ts';
  import { call } from '../bridge/bridge.ts';
  import { paper } from '../charts/strip/paper-preference.ts';
  import PaperControls from '../charts/strip/PaperControls.svelte';
  import { saveFiles } from '../exchange/save.ts';
  import type { Session } from '../shell/feature.ts';
  import { preference } from '../shell/preferences.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import RangeFields from '../ui/RangeFields.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { readRange } from '../ui/typed-range.ts';
  import BeatChooser from './BeatChooser.svelte';
  import { chosenBeats, useChosenBeats } from './chosen-beats.svelte.ts';
  import { printHere } from './print-here.ts';

  let { session, onclose }: { session: Session; onclose: () => void } = $props();

  const PAGES = [
    { value: 'a4', label: 'A4' },
    { value: 'letter', label: 'Letter' },
  ] as const;

  const MAX_NAME_LETTERS = 50;

  const page = preference<PageSize>('report.page', 'a4');
  const reading = useChosenBeats(
    () => session.id,
    (address) => call('reading.get', address),
  );
  let range = $state({ from: '', to: '' });

  function request(): RouteInput<'report.print'> {
    const { id, durationSeconds } = session;
    return {
      id,
      page: page.value,
      paper: paper.value,
      setId: chosenBeats.get(id),
      ...readRange(range, durationSeconds),
    };
  }

  /** By patient and date, in letters that any file system takes. */
  async function fileName(): Promise<string> {
    const { id, name, startedAt, createdAt } = session;
    const { patient } = await call('visit.describe', { id });
    const title = patient ? sessionName(patient, startedAt ?? createdAt) : name;
    const words = title.replace(/(\d):(\d)/g, '$1$2').match(/[\p{L}\p{M}\p{N}-]+/gu) ?? ['report'];
    const stamp = patient ? words.splice(-2) : [];
    return `${[[...words.join('_')].slice(0, MAX_NAME_LETTERS).join(''), ...stamp].join('_')}.pdf`;
  }

  async function save(): Promise<void> {
    const wanted = request();
    await saveFiles(
      { title: 'Save the report', suggestedName: await fileName(), filters: [{ name: 'PDF', extensions: ['pdf'] }] },
      (target, overwrite) => call('report.write', { ...wanted, target, overwrite }),
      onclose,
    );
  }

  async function print(): Promise<void> {
    const wanted = request();
    onclose();
    const job = await call('report.print', wanted);
    if (job) await printHere(job);
  }
</script>

<Dialog title="Report" widthPx={520} {onclose} onsubmit={save}>
  <p class="muted">
    A summary page, then the strip at true paper scale. Every sheet names the patient. Print it at 100 %, not “fit to
    page”.
  </p>
  <fieldset>
    <legend>Sheet size</legend><Segmented label="Sheet size" options={PAGES} bind:value={page.value} />
  </fieldset>
  <fieldset>
    <legend>Paper speed, and scale in bpm</legend><PaperControls hasTwin={Boolean(reading.value?.ctg.fhr2)} />
  </fieldset>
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
    <button type="button" onclick={print}>Print…</button>
    <button class="primary">Save PDF…</button>
  {/snippet}
</Dialog>
