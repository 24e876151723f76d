// Starts the page, and the service worker that keeps it for offline use.
const { js = "", wasm } = document.getElementById("boot")?.dataset ?? {};

try {
  const { default: start } = await import(js);
  await start({ module_or_path: wasm });
  document.getElementById("starting")?.remove();
} catch (error) {
  document.getElementById("starting")?.replaceChildren(`ack997 could not start: ${error}`);
}

try {
  const workers = navigator.serviceWorker;
  let running = workers.controller;
  workers.addEventListener("controllerchange", () => {
    if (running) dispatchEvent(new Event("newrelease"));
    running = workers.controller;
  });
  await workers.register("service-worker.js");
} catch {
  // Plain HTTP and some private windows have no service workers. The page then works online only.
}
