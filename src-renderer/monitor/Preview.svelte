<!-- @component A connected device's leads and faults, for other screens to show. It fills a flex column. -->
<script lang="ts">
  import Faults from './Faults.svelte';
  import Leads from './Leads.svelte';
</script>

<div class="stack preview">
  <Faults />
  <div class="leads"><Leads /></div>
</div>

<style>
  .preview {
    flex: 1;
    gap: var(--space-2);
    min-height: 0;
  }
  .leads {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow: hidden;
  }
</style>
