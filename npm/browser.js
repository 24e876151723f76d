// The entry for browsers and bundlers. Importing it fetches the wasm from beside this file.
import { bind } from "./api.js";
import * as core from "./wasm/ack997.js";

await core.default();

export const { check, acknowledge, explain, reconcile } = bind(core);
