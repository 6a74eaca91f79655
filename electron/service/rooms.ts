import { roomBytes } from '#core/mcmc/runner.ts';

// The memory in which a worker leaves a slice's draws for the main thread. It is shared, not transferred: a thread's
// first transfer of a buffer makes V8 throw away all the code that it has optimised there.
const spare: SharedArrayBuffer[] = [];

export function takeRoom(): SharedArrayBuffer {
  return spare.pop() ?? new SharedArrayBuffer(roomBytes);
}

/** Nothing may read or write it after this. */
export function returnRoom(room: SharedArrayBuffer): void {
  spare.push(room);
}
