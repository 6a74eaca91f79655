import { messageOf } from './toasts.svelte.ts';

/** Something asked of the service. While it is asked again, `value` stays what it was. */
export interface Resource<Value> {
  readonly value: Value | undefined;
  readonly error: string | undefined;
  readonly busy: boolean;
  reload(): void;
}

/**
 * Calls `load` now, and again whenever the state that it reads before its first `await` changes. One call is under
 * way at a time, and only the last one's answer counts, so dragging a slider never queues up work.
 */
export function resource<Value>(load: () => Promise<Value> | undefined): Resource<Value> {
  let value = $state.raw<Value>();
  let error = $state<string>();
  let busy = $state(true);
  let round = $state(0);
  let underWay = false;
  let outdated = false;

  async function ask(): Promise<void> {
    underWay = busy = true;
    const [answer] = await Promise.allSettled([load()]);
    underWay = false;
    if (outdated) {
      outdated = false;
      round++;
      return;
    }
    value = answer.status === 'fulfilled' ? answer.value : undefined;
    error = answer.status === 'rejected' ? messageOf(answer.reason) : undefined;
    busy = false;
  }

  $effect(() => {
    void round;
    if (underWay) outdated = true;
    else void ask();
  });

  return {
    get value() {
      return value;
    },
    get error() {
      return error;
    },
    get busy() {
      return busy;
    },
    reload: () => void round++,
  };
}
