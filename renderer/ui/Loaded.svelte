<!-- Shows a resource once it has come, and its busy or error state until then. -->
<script lang="ts" generics="Value">
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import type { Resource } from './resource.svelte.ts';
  import State from './State.svelte';

  interface Props {
    from: Resource<Value>;
    children: Snippet<[Value]>;
    /** Further buttons for the error state. */
    remedy?: Snippet;
  }

  let { from, children, remedy }: Props = $props();
</script>

{#if from.value !== undefined}
  {@render children(from.value)}
{:else if from.error !== undefined && !from.busy}
  <State kind="error" title="This cannot be shown" text={from.error}>
    <Button onclick={from.reload}>Try again</Button>
    {@render remedy?.()}
  </State>
{:else}
  <State kind="busy" title="Working…" />
{/if}
