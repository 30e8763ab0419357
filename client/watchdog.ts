// Preloaded into each `sbs` that the extension starts, to end it if the editor dies without a word.
// It watches from a thread of its own, because the main one may be deep in an endless program.
import { isMainThread, Worker, workerData } from 'node:worker_threads';

const CHECK_EVERY_MS = 500;

function isStillParent(pid: number): boolean {
  try {
    // An orphan gets a new parent on POSIX. On Windows it keeps the number of the dead one.
    return process.ppid === pid && process.kill(pid, 0);
  } catch {
    return false;
  }
}

const { watchedParent } = (workerData ?? {}) as { watchedParent?: number };

if (isMainThread) {
  new Worker(__filename, { workerData: { watchedParent: process.ppid }, execArgv: [] }).unref();
} else if (watchedParent !== undefined) {
  setInterval(() => {
    if (!isStillParent(watchedParent)) process.kill(process.pid, 'SIGKILL');
  }, CHECK_EVERY_MS);
}
