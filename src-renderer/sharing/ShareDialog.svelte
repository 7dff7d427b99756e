<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { query } from '../ui/query.svelte.ts';
  import { watchShare } from './share.ts';
  import SharedLink from './SharedLink.svelte';
  import ShareForm from './ShareForm.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const share = watchShare();
  const choices = query(() => call('sharing.choices'));
</script>

{#if share.value}
  <SharedLink share={share.value} {onclose} />
{:else if share.value === null && choices.value}
  <ShareForm choices={choices.value} {onclose} />
{/if}
