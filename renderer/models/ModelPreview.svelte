<!-- What an accepted spec makes of its data, shown until the model's first run. -->
<script lang="ts">
  import type { RawSpec } from '#core/models/family.ts';
  import { shortcutOf } from '#renderer/app/commands.svelte.ts';
  import LivePage from '#renderer/results/LivePage.svelte';
  import type { PageSource } from '#renderer/results/source.ts';
  import { api, call } from '#renderer/service.ts';

  let { dataset, spec }: { dataset: number | null; spec: RawSpec } = $props();

  const source: PageSource = {
    load: (_page, choices) => call(api.models.preview.$post({ json: { dataset, spec, choices } })),
  };
</script>

<div class="scrolling-page">
  <p class="muted">This is what the model will be fitted to. Press Run ({shortcutOf('run')}) for results.</p>
  <LivePage {source} page="preview" />
</div>
