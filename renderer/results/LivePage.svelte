<!-- A page that is asked of the service, and asked again as its controls are changed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Choices, Page } from '#core/views/page.ts';
  import type { Link } from '#core/views/view.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Loaded from '#renderer/ui/Loaded.svelte';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import PageView from './PageView.svelte';
  import type { PageSource } from './source.ts';

  interface Props {
    source: PageSource;
    page: string;
    /** Where the controls start. */
    initial?: Choices;
    onchoices?: (choices: Choices) => void;
    onlink?: (link: Link) => unknown;
    /** Buttons beside the controls. */
    tools?: Snippet;
    /** What is being worked out for this page. */
    pending?: string;
  }

  let { source, page, initial = {}, onchoices, onlink, tools, pending }: Props = $props();
  // svelte-ignore state_referenced_locally
  let choices = $state.raw(initial);
  const loaded = resource(() => source.load(page, choices));

  /** What the user has chosen, as the page took it. */
  function inForce({ controls }: Page): Choices {
    const chosen = controls.filter(({ id }) => Object.hasOwn(choices, id));
    return Object.fromEntries(chosen.map(({ id, value }) => [id, value]));
  }

  function choose(next: Choices): void {
    choices = next;
    onchoices?.(next);
  }
</script>

<Loaded from={loaded}>
  {#snippet children(shown)}
    <PageView
      {tools}
      {pending}
      page={shown}
      busy={loaded.busy}
      onchoose={(id, value) => choose({ ...choices, [id]: value })}
      onlink={onlink && ((link) => attempt(() => onlink(link)))}
      origin={{ run: source.run, page, choices: inForce(shown) }}
    />
  {/snippet}
  {#snippet remedy()}
    {#if Object.keys(choices).length > 0}<Button onclick={() => choose({})}>Reset the controls</Button>{/if}
  {/snippet}
</Loaded>
