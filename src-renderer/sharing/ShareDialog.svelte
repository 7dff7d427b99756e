<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import { query } from '../ui/query.svelte.ts';
  import { type Shown, watchShare } from './share.ts';
  import SharedLink from './SharedLink.svelte';
  import ShareForm from './ShareForm.svelte';

  let { shown, onclose }: { shown: Shown; onclose: () => void } = $props();

  const share = watchShare(() => shown);
  const choices = query(() => call('sharing.choices', shown));
</script>

{#if share.value}
  <SharedLink share={share.value} {shown} {onclose} />
{:else if share.value === null && choices.value}
  <ShareForm choices={choices.value} {shown} {onclose} />
{/if}
