// Starts the checker in a worker. Its file names carry no hash, so the query keeps stale copies away.
/* global wasm_bindgen */
const RELEASE = "%RELEASE%";
const query = new URLSearchParams(location.search);

async function start() {
  if (query.get("release") !== RELEASE) throw new Error("a new release is out: reload the page");
  importScripts(`worker.js?release=${RELEASE}`);
  // @ts-expect-error: worker.js defines it.
  const { memory } = await wasm_bindgen({ module_or_path: `worker_bg.wasm?release=${RELEASE}` });
  // For benches/page.mjs.
  Object.assign(self, { memory });
}

// A worker that is killed sends no event, but it does give up its locks. The page waits for this one.
const run = () => start().then(() => new Promise(() => {}), reportError);
if (navigator.locks) navigator.locks.request(query.get("lock") ?? "", run).catch(run);
else run();
