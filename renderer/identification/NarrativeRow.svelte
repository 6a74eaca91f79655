<!-- What is known of one shock over some dates. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Narrative } from '#core/analyses/identification/schema.ts';
  import { CONTRIBUTION_WORDS } from '#core/analyses/identification/wording.ts';
  import { formContext, optionsFor } from '#renderer/form/context.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Picker from '#renderer/ui/Picker.svelte';

  interface Props {
    episode: Narrative;
    shocks: string[];
    /** Undefined removes it. */
    onchange: (episode: Narrative | undefined) => void;
  }

  let { episode, shocks, onchange }: Props = $props();
  const form = formContext();
  const periods = $derived(optionsFor('period', form) ?? []);
  const edit = (fields: Partial<Narrative>): void => onchange({ ...episode, ...fields });
  const same = (names: string[]): [string, string][] => names.map((name) => [name, name]);

  function setContribution(chosen: string): void {
    const contribution = (chosen || undefined) as Narrative['contribution'];
    edit({ contribution, series: contribution && (episode.series ?? form.series[0]) });
  }
</script>

{#snippet choice(
  label: string,
  value: string | undefined,
  options: [string, string][],
  choose: (value: string) => void,
)}
  <span class="muted">{label}</span>
  <select aria-label={label} value={value ?? ''} onchange={(event) => choose(event.currentTarget.value)}>
    {#each options as [key, text] (key)}<option value={key}>{text}</option>{/each}
  </select>
{/snippet}

<div class="episode">
  <div class="fields">
    <label>{@render choice('Shock', episode.shock, same(shocks), (shock) => edit({ shock }))}</label>
    <label>
      {@render choice('Sign', episode.sign, [['', 'either'], ...same(['positive', 'negative'])], (sign) =>
        edit({ sign: (sign || undefined) as Narrative['sign'] }),
      )}
    </label>
    <div>
      <span class="muted">From</span>
      <Picker label="From" options={periods} value={episode.from} onchange={(from) => edit({ from })} />
    </div>
    <div>
      <span class="muted">To</span>
      <Picker
        label="To"
        options={periods}
        value={episode.to}
        placeholder={episode.from}
        onchange={(to) => edit({ to: to === episode.from ? undefined : to })}
      />
    </div>
    <label>
      {@render choice(
        'Cause',
        episode.contribution,
        [['', 'any'], ...Object.entries(CONTRIBUTION_WORDS)],
        setContribution,
      )}
    </label>
    {#if episode.contribution}
      <label>{@render choice('Of', episode.series, same(form.series), (series) => edit({ series }))}</label>
    {/if}
  </div>
  <Button icon={X} label="Remove this episode" onclick={() => onchange(undefined)} />
</div>

<style>
  .episode {
    display: flex;
    padding: var(--space-2) 0 var(--space-2) var(--space-2);
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }
  .fields {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 220px), 1fr));
    gap: var(--space-1) var(--space-3);
    min-width: 0;
  }
  .fields > * {
    display: grid;
    grid-template-columns: 44px minmax(0, 1fr);
    align-items: center;
  }
</style>
