import { untrack } from 'svelte';
import { withoutConditions } from '#core/analyses/scenario/options.ts';
import type { ScenarioPreview } from '#core/analyses/scenario/preview.ts';
import type { RawSpec } from '#core/models/family.ts';
import { api, call } from '#renderer/service.ts';
import { messageOf } from '#renderer/ui/toasts.svelte.ts';

const REST_MS = 350;

/** Over JSON a typed array arrives as an object keyed by position, and NaN as null. */
function revived(preview: ScenarioPreview): ScenarioPreview {
  const numbers = (sent: object): Float64Array =>
    Float64Array.from(Object.values(sent), (value) => value ?? NaN);
  const fans = preview.fans.map((fan) => ({
    ...fan,
    history: numbers(fan.history),
    outcomes: numbers(fan.outcomes),
  }));
  return { ...preview, fans };
}

/**
 * A scenario that follows its edits. One quick preview is under way at a time, and each is shown as it comes, so
 * a long drag neither queues work nor waits for its end. Once the edits rest, all the draws refine it.
 */
export class LiveScenario {
  /** The last that succeeded. */
  preview = $state.raw<ScenarioPreview>();
  problem = $state<string>();
  private readonly run: number;
  private wanted: RawSpec | undefined;
  private asking = false;
  private refining = false;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Call it while a component is being set up. */
  constructor(run: number, entry: () => RawSpec) {
    this.run = run;
    $effect(() => {
      this.wanted = entry();
      untrack(() => void this.follow());
      return () => {
        clearTimeout(this.timer);
        this.wanted = undefined;
      };
    });
  }

  private async follow(): Promise<void> {
    if (this.asking) return;
    this.asking = true;
    let shown: RawSpec | undefined;
    while (this.wanted && shown !== this.wanted) {
      shown = this.wanted;
      this.show(await this.ask(shown, true));
    }
    // A saved scenario that is refused must still show its series, or there is nothing to mend it on.
    if (shown && !this.preview) await this.showUnconditioned(shown);
    this.asking = false;
    if (this.wanted && shown !== this.wanted) return this.follow();
    if (shown && this.preview?.rough && !this.problem) this.refineSoon(shown);
  }

  private async showUnconditioned(entry: RawSpec): Promise<void> {
    const plain = await this.ask({ ...withoutConditions(entry), identification: 'cholesky' }, true);
    if (typeof plain !== 'string') this.preview = plain;
  }

  private refineSoon(entry: RawSpec): void {
    this.timer = setTimeout(async () => {
      if (entry !== this.wanted) return;
      if (this.refining) return this.refineSoon(entry);
      this.refining = true;
      const answer = await this.ask(entry, false);
      this.refining = false;
      if (entry === this.wanted) this.show(answer);
    }, REST_MS);
  }

  private show(answer: ScenarioPreview | string): void {
    this.problem = typeof answer === 'string' ? answer : undefined;
    if (typeof answer !== 'string') this.preview = answer;
  }

  /** The preview, or why there is none. */
  private ask(entry: RawSpec, quick: boolean): Promise<ScenarioPreview | string> {
    return call(api.scenarios.preview.$post({ json: { run: this.run, entry, quick } })).then(
      (sent) => revived(sent as unknown as ScenarioPreview),
      messageOf,
    );
  }
}
