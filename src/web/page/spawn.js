/**
 * Starts the worker, and watches it.
 * @param {(message: unknown) => void} onMessage
 * @param {(cause: string) => void} onDeath Called at most once, and never after `stop`.
 */
export function spawn(onMessage, onDeath) {
  const lock = `ack997-worker-${Math.random()}`;
  const worker = new Worker(`worker-start.js?release=${document.documentElement.dataset.release}&lock=${lock}`);
  let stopped = false;

  /** @param {string} cause */
  const died = (cause) => stopped || onDeath(cause);
  worker.onerror = (event) => {
    event.preventDefault();
    died(event.message?.replace(/^Uncaught /, "") ?? "its code could not be loaded");
  };
  worker.onmessage = (event) => stopped || onMessage(event.data);
  // The worker holds this lock from before its first message until it ends.
  const watch = () => navigator.locks?.request(lock, () => void died("the browser ended it")).catch(() => {});
  worker.addEventListener("message", watch, { once: true });

  return {
    worker,
    stop() {
      stopped = true;
      worker.terminate();
    },
  };
}
