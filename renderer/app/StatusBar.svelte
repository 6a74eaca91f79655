<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { stopJob } from './jobs.ts';
  import { saveProjectAs } from './projects.ts';
  import { app } from './state.svelte.ts';
  import { progressInWords } from './wording.ts';

  let { path, readOnly }: { path: string; readOnly: boolean } = $props();
</script>

<footer class="row small">
  <ul class="row grow" aria-label="Work under way">
    {#each app.jobs as job (job.key)}
      <li class="row">
        <span class="clip title">{job.title}</span>
        <progress value={job.fraction ?? 0} aria-label={job.title}></progress>
        <span class="clip muted figures">{progressInWords(job)}</span>
        <button class="link" aria-label="Stop {job.title}" onclick={() => attempt(() => stopJob(job))}>
          Stop
        </button>
      </li>
    {/each}
  </ul>
  {#if app.lost}
    <span class="lost" role="alert">{app.lost}</span>
  {:else if readOnly}
    <span class="clip muted path">{path}</span>
    <span class="lost">Read-only</span>
    <button class="link" onclick={() => attempt(saveProjectAs)}>Save a copy to work in</button>
  {:else}
    {#if app.jobs.length === 0}<span class="clip muted path">{path}</span>{/if}
    <span class={['row saved', app.edits === 'failed' ? 'lost' : 'muted']}>
      {#if app.edits === 'saved'}<Check size={12} />{/if}{{
        saved: 'Saved',
        saving: 'Saving…',
        failed: 'Not saved',
      }[app.edits]}
    </span>
  {/if}
</footer>

<style>
  footer {
    grid-column: 1 / -1;
    height: 30px;
    padding: 0 var(--space-4);
    border-top: 1px solid var(--line);
    background: var(--chrome);
  }
  ul {
    gap: var(--space-5);
  }
  .title {
    max-width: 200px;
    font-weight: 500;
  }
  progress {
    width: 120px;
    min-width: 40px;
  }
  li .figures {
    width: 190px;
  }
  .path {
    max-width: 50%;
  }
  .saved {
    flex: none;
    gap: var(--space-1);
    justify-content: flex-end;
    min-width: 56px;
  }
  .lost {
    color: var(--bad);
    font-weight: 500;
  }
</style>
