// Loads the module, and opens the page or says why it cannot.

import { Output } from "./audio/output.js";
import { Soundscape } from "./audio/soundscape.js";
import { ControlSide } from "./core/control.js";
import { Theatre } from "./theatre.js";
import { byId, reason } from "./ui/dom.js";

const TOO_OLD = "This browser cannot run the machines. They need WebAssembly with SIMD, so try a newer one.";

async function open() {
  if (!globalThis.WebAssembly || !globalThis.AudioContext) throw new Error(TOO_OLD);
  const response = await fetch(new URL("noisesoff.wasm", import.meta.url)).catch(() => undefined);
  if (!response?.ok) throw new Error("The file noisesoff.wasm could not be loaded. Check the connection, and reload.");
  const bytes = await response.arrayBuffer();
  const { module, instance } = await WebAssembly.instantiate(bytes).catch((error) => {
    throw new Error(`${TOO_OLD} (${reason(error)})`);
  });
  const output = await Output.open(bytes, module);
  const soundscape = await Soundscape.open(output);
  byId("page").hidden = false;
  new Theatre(new ControlSide(instance), output, soundscape);
  byId("loading").hidden = true;
}

open().catch((error) => {
  byId("page").hidden = true;
  byId("loading").textContent = reason(error);
});
