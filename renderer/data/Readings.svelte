<!-- The readings of an ambiguous file, side by side. -->
<script lang="ts">
  import type { Question } from '#core/data/preview/examine.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Notice from '#renderer/ui/Notice.svelte';

  let { question, onanswer }: { question: Question; onanswer: (value: string) => void } = $props();
</script>

<Notice tone="warning">{question.text} Which is right?</Notice>
<div class="answers">
  {#each question.answers as { value, label, description, periods, series } (value)}
    <section class="card" aria-label={label}>
      <div class="row">
        <div class="grow">
          <h3>{label}</h3>
          <p class="muted small">{description}</p>
        </div>
        <Button aria-label="Choose: {label}" onclick={() => onanswer(value)}>Choose</Button>
      </div>
      {#if periods.length > 0}
        <table>
          <thead>
            <tr>
              <th>Period</th>{#each series as { name } (name)}<th class="clip">{name}</th>{/each}
            </tr>
          </thead>
          <tbody>
            {#each periods as period, t (period)}
              <tr>
                <td>{period}</td>{#each series as { name, values } (name)}<td>{values[t] ?? '–'}</td>{/each}
              </tr>
            {/each}
          </tbody>
        </table>
      {/if}
    </section>
  {/each}
</div>

<style>
  .answers {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: var(--space-3);
  }
  table {
    width: 100%;
    margin-top: var(--space-2);
    table-layout: fixed;
    text-align: right;
  }
  th {
    color: var(--muted);
    font-weight: 500;
  }
  tr > :first-child {
    text-align: left;
  }
</style>
