<!-- A spec as JSON, to be read, copied, or replaced by a pasted one. -->
<script lang="ts">
  import Copy from '@lucide/svelte/icons/copy';
  import type { RawSpec } from '#core/models/family.ts';
  import type { Checked } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import Notice from '#renderer/ui/Notice.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import { attempt, messageOf, toast } from '#renderer/ui/toasts.svelte.ts';
  import { isEntries, same } from './values.ts';

  interface Props extends Closable<RawSpec> {
    spec: RawSpec;
    /** With every default filled in. */
    resolved?: RawSpec;
    check: (spec: RawSpec) => Promise<Checked<unknown>>;
  }

  let { spec, resolved, check, close }: Props = $props();
  let whole = $state(false);
  let text = $derived(JSON.stringify(whole ? resolved : spec, null, 2));

  const read = $derived.by((): { spec?: RawSpec; fault?: string } => {
    try {
      const parsed: unknown = JSON.parse(text);
      return isEntries(parsed) ? { spec: parsed } : { fault: 'A spec starts with { and ends with }.' };
    } catch (error) {
      return { fault: `This is not JSON. ${messageOf(error)}` };
    }
  });
  const checked = resource(() => read.spec && check({ model: spec.model, ...read.spec }));
  const fault = $derived(read.fault ?? checked.value?.refusal?.message);

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    toast('Copied the spec.');
  }
</script>

<Dialog title="Spec" size="medium" onclose={() => close()} onsubmit={() => close(read.spec)}>
  <div class="stack">
    <p class="muted">
      All that the form says, as the command line takes it. Paste another spec over it to use that one.
    </p>
    <textarea aria-label="Spec" rows="18" spellcheck="false" bind:value={text}></textarea>
    {#if fault}<Notice tone="bad">{fault}</Notice>{/if}
  </div>
  {#snippet footer()}
    <Button icon={Copy} onclick={() => attempt(copy)}>Copy</Button>
    <label class="row grow">
      <input type="checkbox" bind:checked={whole} disabled={!resolved} /> With every default
    </label>
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={!read.spec || same(read.spec, spec)}>
      Use this spec
    </Button>
  {/snippet}
</Dialog>

<style>
  textarea {
    font:
      12px / 1.5 ui-monospace,
      monospace;
    tab-size: 2;
  }
</style>
