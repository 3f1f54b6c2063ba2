// Times the module in Chromium, for xtask/src/web/cost.rs, which gives the plan as JSON and has the method.

import { launch } from "../../../rig/browser/chromium.js";
import { serve, siteFiles } from "../tests/site.js";

/** Runs in the page, and gives the seconds that each workload takes. */
async function time({ workloads, rate, blocks, stretches, runs }) {
  const [{ ControlSide }, { BLOCK, EngineSide }, { isEffect }] = await Promise.all(
    ["control", "engine", "playing"].map((name) => import(`./core/${name}.js`)),
  );
  const { module, instance } = await WebAssembly.instantiate(await (await fetch("noisesoff.wasm")).arrayBuffer());
  const control = new ControlSide(instance);
  const noise = Array.from({ length: blocks }, () => new Float32Array(BLOCK).map(() => 0.35 * (Math.random() - 0.5)));
  const outputs = [new Float32Array(BLOCK), new Float32Array(BLOCK)];
  return workloads.map(({ object: name, messages }) => {
    const object = control.find(name);
    const setup = messages.flatMap((message) => control.send(object, message).commands);
    const input = isEffect(object) ? noise : [];
    const best = Array(stretches).fill(Infinity);
    for (let run = 0; run < runs; run++) {
      const engine = new EngineSide(module, { object: object.index, seed: 1, setup }, rate);
      best.forEach((least, stretch) => {
        const began = performance.now();
        for (let block = 0; block < blocks; block++) engine.process(input[block], outputs);
        best[stretch] = Math.min(least, performance.now() - began);
      });
    }
    return best.reduce((sum, ms) => sum + ms) / 1000;
  });
}

// An isolated page has a clock that is good to 5 microseconds.
const url = await serve(siteFiles(), { "Cross-Origin-Opener-Policy": "same-origin", "Cross-Origin-Embedder-Policy": "require-corp" });
// The optimised code at once, as a page has it after its first moments.
const browser = await launch(["--js-flags=--no-liftoff"]);
try {
  const page = await browser.newPage();
  await page.goto(`${url}empty`);
  console.log(JSON.stringify([browser.version().split(".")[0], await page.evaluate(time, JSON.parse(process.argv[2]))]));
} finally {
  await browser.close();
}
