<script lang="ts">
  import { call } from '../bridge/bridge.ts';
  import logo from '../shell/logo.svg?no-inline';
  import Dialog from '../ui/Dialog.svelte';
  import Notice from '../ui/Notice.svelte';
  import { query } from '../ui/query.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  const about = query(() => call('app.about'));
</script>

<Dialog title="About Pinard" {onclose}>
  <div class="row">
    <img src={logo} alt="" width="56" height="56" />
    <p>A workstation for non-invasive fetal ECG. It tells the baby’s heartbeat from the mother’s, beat by beat.</p>
  </div>
  <Notice>Pinard is research software, not a certified medical device. Do not base patient care on it.</Notice>
  <dl class="facts">
    <dt>Version</dt>
    <dd>{about.value?.version}</dd>
    <dt>Data folder</dt>
    <dd>{about.value?.dataDir}</dd>
    <dt>Licence</dt>
    <dd>MIT</dd>
  </dl>
  {#snippet actions()}<button class="primary">Done</button>{/snippet}
</Dialog>

<style>
  .row {
    gap: var(--space-4);
  }
</style>
