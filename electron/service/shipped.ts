import { existsSync } from 'node:fs';
import { join } from 'node:path';

// Bundles lie side by side in dist/; run from the sources, this file is two folders from it. A packed
// application keeps these files outside its archive, where workers can load them.
const here = import.meta.dirname.replace(/\bapp\.asar\b(?!\.)/, 'app.asar.unpacked');
const dist = existsSync(join(here, 'worker.js')) ? here : join(here, '../../dist');

/** The path of something that the build put in dist/. */
export function shippedFile(...parts: string[]): string {
  return join(dist, ...parts);
}
