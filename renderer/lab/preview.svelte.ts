import { untrack } from 'svelte';
import type { Choices, Page } from '#core/views/page.ts';
import type { CheckedSimulation } from '#electron/service/tasks/simulations.ts';
import type { Draft } from '#electron/service/use-cases/models.ts';
import type { Refusal } from '#renderer/form/context.ts';
import { api, check, type Checked } from '#renderer/service.ts';
import { messageOf } from '#renderer/ui/toasts.svelte.ts';

type Shown = CheckedSimulation & { page: Page };
type Asked = Draft & { page: string; choices: Choices };

/** An edit waits so long for the simulation under way. Ending one costs its thread, so a quick one may finish. */
const PATIENCE_MS = 1500;

export interface Preview {
  /** The last simulation that was accepted. It stays while the spec is refused. */
  readonly shown: Shown | undefined;
  readonly refusal: Refusal | undefined;
  readonly busy: boolean;
}

export function askPreview(json: Asked, signal?: AbortSignal): Promise<Checked<Shown>> {
  return check(api.simulations.preview.$post({ json }, { init: { signal } })) as Promise<Checked<Shown>>;
}

/** Simulates what `ask` gives, and again whenever that changes. One request is under way at a time. */
export function livePreview(ask: () => Asked & { version: unknown }): Preview {
  let shown = $state.raw<Shown>();
  let refusal = $state.raw<Refusal>();
  let answered = $state<string>();
  let underWay: AbortController | undefined;
  let closed = false;
  // As text, so that only a real change asks again.
  const wanted = $derived(JSON.stringify(ask()));

  async function catchUp(): Promise<void> {
    while (!closed && answered !== wanted) {
      const asked = wanted;
      const { signal } = (underWay = new AbortController());
      const answer = await askPreview(JSON.parse(asked) as Asked, signal).catch(
        (error: unknown): Checked<Shown> => ({ refusal: { message: messageOf(error) } }),
      );
      if (signal.aborted) continue;
      shown = answer.accepted ?? shown;
      refusal = answer.refusal;
      answered = asked;
    }
    underWay = undefined;
  }

  $effect(() => {
    void wanted;
    const overtaken = underWay;
    const timer = setTimeout(() => overtaken?.abort(), PATIENCE_MS);
    if (!overtaken) void untrack(catchUp);
    return () => clearTimeout(timer);
  });

  $effect(() => () => {
    closed = true;
    const abandoned = underWay;
    setTimeout(() => abandoned?.abort(), PATIENCE_MS);
  });

  return {
    get shown() {
      return shown;
    },
    get refusal() {
      return refusal;
    },
    get busy() {
      return answered !== wanted;
    },
  };
}
