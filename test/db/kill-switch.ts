// Loaded into a process before its program, to kill it outright at the moment that KILL_AT names:
// so many SQL statements after the first that holds some text.
import { isMainThread } from 'node:worker_threads';
import Database from 'better-sqlite3';

if (isMainThread) {
  const { after, statements } = JSON.parse(process.env.KILL_AT!);
  const { exec } = Database.prototype;
  const seen = new WeakSet();
  let left;
  for (const method of ['prepare', 'exec', 'pragma']) {
    const original = Database.prototype[method];
    Database.prototype[method] = function (sql, ...rest) {
      // With no cache, a transaction reaches the file before it is committed, as a large one does.
      if (!seen.has(this) && !this.name.endsWith('.lock')) exec.call(this, 'PRAGMA cache_size = 1');
      seen.add(this);
      if (sql.includes(after)) left ??= statements;
      if (left !== undefined && left-- === 0) process.kill(process.pid, 'SIGKILL');
      return original.call(this, sql, ...rest);
    };
  }
} else {
  // The workers' clock runs by its readings, so that a slice is 16 iterations on any machine.
  let now = 0;
  performance.now = () => (now += 100);
}
