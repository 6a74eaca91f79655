import { expect, it } from 'vitest';
import { Courses } from '#renderer/scenario/courses.ts';
import { Frame } from '#renderer/scenario/frame.ts';

it('holds and frees steps, keeping the path’s place and its uncertainty', () => {
  const other = { series: 'Y', values: [1] };
  const paths = new Courses([{ series: 'X', values: [5], sd: [0.5] }, other], 'series');
  expect(paths.withSteps('X', new Map([[2, 7]]))).toEqual([
    { series: 'X', values: [5, null, 7], sd: [0.5, 0, 0] },
    other,
  ]);
  expect(paths.withSteps('X', new Map([[0, null]]))).toEqual([other]);
  expect(paths.withRows(['X', 'Y'], [])).toBeUndefined();
});

it('turns a stroke into round values at every step that it passes', () => {
  const frame = new Frame([-4, 7], [-2, 8], { width: 300, height: 200 });
  expect([frame.stepAt(frame.x(3) + 4), frame.valueAt(frame.y(2.31)), frame.valueAt(-500)]).toEqual([
    3, 2.3, 8,
  ]);
  expect([...frame.stroke({ step: 4, value: 1 }, { step: 1, value: 2 })]).toEqual([
    [3, 1.3],
    [2, 1.7],
    [1, 2],
  ]);
});
