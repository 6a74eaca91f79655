<!-- Shows a resource once it has come, and its busy or error state until then. -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import type { Resource } from './resource.svelte.ts';
  import State from './State.svelte';

  let { from, children }: { from: Resource<Value>; children: Snippet<[Value]> } = $props();
</script>

{#if from.value !== undefined}
  {@render children(from.value)}
{:else if from.error !== undefined && !from.busy}
  <State kind="error" title="This cannot be shown" text={from.error}>
    <Button onclick={from.reload}>Try again</Button>
  </State>
{:else}
  <State kind="busy" title="Working…" />
{/if}
