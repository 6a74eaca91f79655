import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Jobs } from '#electron/service/jobs.ts';

test('three jobs work at once, and the next begins when one ends', async () => {
  const jobs = new Jobs(() => undefined);
  for (const key of ['a', 'b', 'c', 'd', 'a']) {
    jobs.start({ key, title: key }, async ({ signal, report }) => {
      report({ stage: 'Working' });
      await once(signal, 'abort');
    });
  }
  const stages = () => jobs.list().map(({ key, stage }) => `${key} ${stage}`);
  await setImmediate();
  expect(stages()).toEqual(['a Working', 'b Working', 'c Working', 'd Waiting']);
  await jobs.stop((job) => job.key === 'b');
  await setImmediate();
  expect(stages()).toEqual(['a Working', 'c Working', 'd Working']);
  await jobs.stop();
  expect(stages()).toEqual([]);
});
