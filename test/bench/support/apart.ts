// The process that `apart` starts.
import { once } from 'node:events';
import { peakBytes } from './measure.ts';

const [{ module, name, input }] = await once(process, 'message');
const result = await (await import(module))[name](...input);
process.send!({ ...result, peak: peakBytes() }, () => process.disconnect());
