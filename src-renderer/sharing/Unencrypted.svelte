<script lang="ts">
  import Notice from '../ui/Notice.svelte';
</script>

<Notice kind="error">
  Not encrypted. Anyone who can listen on this network can see the trace and copy the link. To encrypt it, choose a
  certificate in Settings.
</Notice>
