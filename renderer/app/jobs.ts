import type { JobState } from '#electron/service/jobs.ts';
import { api } from '#renderer/service.ts';
import { app } from './state.svelte.ts';

export function stopJob({ key }: JobState): Promise<unknown> {
  return app.change(api.jobs.stop.$post({ json: { key } }));
}
