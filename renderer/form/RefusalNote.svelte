<!-- The form's refusal, if it belongs at this path. -->
<script lang="ts">
  import { formContext, wordedAt } from './context.ts';

  let { path }: { path: string } = $props();
  const form = formContext();
  $effect(() => form.register(path));

  const problem = $derived(
    form.refusal && form.refusedAt === path ? wordedAt(path, form.refusal) : undefined,
  );
</script>

{#if problem}<p class="small" role="alert" data-refusal tabindex="-1">{problem}</p>{/if}

<style>
  p {
    margin-top: var(--space-1);
    padding: var(--space-1) var(--space-2);
    border-radius: var(--radius);
    background: var(--bad-soft);
    color: var(--bad);
    overflow-wrap: anywhere;
  }
</style>
