import { namesOf } from '#core/models/shared/columns.ts';
import type { Axis, Mark, Panel } from '#core/views/view.ts';

const MOST_NAMED = 45;

/** A few units are listed down the side. Many stand along the foot, where only some are named. */
export function unitsPanel(units: { name: string }[], y: Axis, marks: Mark[]): Panel {
  return { x: { categories: namesOf(units) }, y, horizontal: units.length <= MOST_NAMED, marks };
}
