<script lang="ts">
  import AlarmSettings from './AlarmSettings.svelte';
</script>

<AlarmSettings />
