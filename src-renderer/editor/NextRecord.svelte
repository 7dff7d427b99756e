<script lang="ts">
  import type { Study } from '../../src-dsp/model/study.ts';
  import { openNextRecord } from '../study/open-record.ts';
  import { useShortcuts } from '../ui/shortcuts.svelte.ts';
  import type { Editor } from './editor.svelte.ts';

  let { editor, study }: { editor: Editor; study: Study } = $props();

  const next = (): void => editor.run(() => openNextRecord(study.id, editor.session.id));
  useShortcuts('Study', [{ keys: ['Q'], label: 'Next record', isOnce: true, run: next }]);
</script>

<button title="The next record that needs you" aria-label="Next record" onclick={next}>Next <kbd>Q</kbd></button>
