<!-- The form's refusal, if it belongs at this path. -->
<script lang="ts">
  import { formContext } from './context.ts';

  let { path }: { path: string } = $props();
  const form = formContext();
  $effect(() => form.register(path));

  const message = $derived(form.refusedAt === path ? form.refusal?.message : undefined);
  // Beside its field, a message need not name it.
  const problem = $derived(
    message?.startsWith(`${path}: `)
      ? message.slice(path.length + 2).replace(/^(must|is|cannot|has|needs) /, 'This $1 ')
      : message,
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
  p::first-letter {
    text-transform: uppercase;
  }
</style>
