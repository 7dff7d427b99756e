<!-- @component What the reader should know before trusting the strip. -->
<script lang="ts">
  import type { RouteOutput } from '../../src-main/app/routes.ts';
  import type { Session } from '../shell/feature.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';

  interface Props {
    session: Session;
    status?: RouteOutput<'analysis.get'>;
    isFetusMissing: boolean;
    onretry: () => void;
  }
  let { session, status, isFetusMissing, onretry }: Props = $props();

  const NO_FETUS =
    'No fetal heartbeat could be told from the noise, so no rate is shown. Check the channels’ roles; if this is a patient, check the baby by other means.';

  const SECOND_HEART = 'The leads seem to hold a further fetal heart, which is not followed.';

  const ctg = $derived(status?.analysis?.ctg);
  const isTwinMissing = $derived(
    ctg?.twin && (ctg.summary.medianFhrBpm === null) !== (ctg.twin.summary.medianFhrBpm === null),
  );
  const warnings = $derived([
    ...(isTwinMissing ? ['Only one twin’s heartbeat was found. If this is a patient, check both by other means.'] : []),
    ...(ctg?.secondHeart
      ? [ctg.twin ? SECOND_HEART : `${SECOND_HEART} If these are twins, say so on the Visit tab.`]
      : []),
    ...(isFetusMissing ? [NO_FETUS] : []),
    ...session.warnings,
    ...(status?.analysis?.warnings ?? []),
  ]);
  let isListing = $state(false);
</script>

{#if status?.analysis && (status.state === 'failed' || status.state === 'cancelled')}
  <Notice kind="error">
    <strong>This strip is from the earlier analysis.</strong>
    {status.message ?? 'The last one was cancelled.'}
    {#snippet actions()}<button onclick={onretry}>Try again</button>{/snippet}
  </Notice>
{/if}
{#if warnings.length > 0}
  <Notice>
    {warnings[0]}
    {#snippet actions()}
      {#if warnings.length > 1}<button onclick={() => (isListing = true)}>{warnings.length - 1} more</button>{/if}
    {/snippet}
  </Notice>
{/if}
{#if isListing}
  <Dialog title="About this recording" widthPx={620} onclose={() => (isListing = false)}>
    {#each warnings as warning, index (index)}<p>{warning}</p>{/each}
  </Dialog>
{/if}
