<script lang="ts">
  import { tick } from 'svelte';
  import type { RawSpec } from '#core/models/family.ts';
  import type { FormField } from '#core/spec/form.ts';
  import type { AnalysisEntry } from '#electron/service/tasks/catalogue.ts';
  import { focusRefusal, type FormData } from '#renderer/form/context.ts';
  import Fields from '#renderer/form/Fields.svelte';
  import SpecForm from '#renderer/form/SpecForm.svelte';
  import { isWithin } from '#renderer/form/values.ts';
  import type { Checked } from '#renderer/service.ts';
  import Button from '#renderer/ui/Button.svelte';
  import Dialog from '#renderer/ui/Dialog.svelte';
  import type { Closable } from '#renderer/ui/dialogs.svelte.ts';
  import { resource } from '#renderer/ui/resource.svelte.ts';
  import { attempt } from '#renderer/ui/toasts.svelte.ts';
  import { analysisEditors } from './extensions.ts';

  interface Props extends Closable {
    analysis: AnalysisEntry;
    entry: RawSpec;
    path: string;
    spec: RawSpec;
    data: FormData;
    run: number | undefined;
    check: (entry: RawSpec) => Promise<Checked<unknown>>;
    save: (entry: RawSpec) => Promise<void>;
  }

  let { analysis, entry, path, spec, data, run, check, save, close }: Props = $props();
  let body: HTMLElement;
  let value = $derived(entry);
  let saving = $state(false);

  const nameField: FormField = $derived({
    key: 'name',
    label: 'Name',
    help: 'Tells two analyses of one kind apart.',
    shape: { kind: 'text' },
    required: false,
    default: analysis.kind,
  });
  const fields = $derived([...analysis.form, nameField]);
  const Custom = $derived(analysisEditors.get(analysis.editor ?? ''));
  const checked = resource(() => check(value));
  // Before a run, a fault elsewhere in the model is not this dialog's to mend.
  const ownRefusal = (answer?: Checked<unknown>): Checked<unknown>['refusal'] =>
    run !== undefined || isWithin(answer?.refusal?.field, path) ? answer?.refusal : undefined;

  async function submit(): Promise<void> {
    saving = true;
    await attempt(async () => {
      if (ownRefusal(await check(value))) return tick().then(() => focusRefusal(body));
      await save(value);
      close();
    });
    saving = false;
  }
</script>

<Dialog title={analysis.title} size={Custom ? 'large' : 'medium'} onclose={() => close()} onsubmit={submit}>
  <p class="muted">{analysis.help}</p>
  <div bind:this={body}>
    <SpecForm
      {fields}
      {value}
      {path}
      {spec}
      {data}
      refusal={ownRefusal(checked.value)}
      onchange={(next) => (value = next)}
    >
      {#if Custom}
        <Custom {fields} {path} {value} {run} onchange={(next) => (value = next)} />
      {:else}
        <Fields {fields} {path} {value} onchange={(next) => (value = next)} />
      {/if}
    </SpecForm>
  </div>
  {#snippet footer()}
    <span class="grow muted small">
      {run === undefined
        ? 'It will be worked out with the next run.'
        : 'It is added to this run, whose draws stay as they are.'}
    </span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button variant="primary" type="submit" disabled={saving}>Apply</Button>
  {/snippet}
</Dialog>

<style>
  p {
    margin: -4px 0 var(--space-4);
  }
</style>
