// The module's samples, from the page's own worklet.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { launch } from "../../../rig/browser/chromium.js";
import { ROOT, serve } from "./site.js";

const [RATE, FRAMES] = [48_000, 48_000];
/** The difference from the native core, in dB below the sound. docs/web.md gives this figure. */
const TOLERANCE = 60;
let browser, page, nativeProgram;

/** Runs in the page. */
async function prepare() {
  const [control, engine, playing] = await Promise.all(["control", "engine", "playing"].map((name) => import(`./core/${name}.js`)));
  const bytes = await (await fetch("noisesoff.wasm")).arrayBuffer();
  const { module, instance } = await WebAssembly.instantiate(bytes);
  window.parts = { ...control, ...engine, ...playing, bytes, module, control: new control.ControlSide(instance) };
}

before(async () => {
  const build = ["build", "--quiet", "--release", "--package=noisesoff-web", "--example=native", "--message-format=json-render-diagnostics"];
  const messages = execFileSync(process.env.CARGO ?? "cargo", build, { cwd: ROOT, encoding: "utf8" }).trim().split("\n");
  nativeProgram = messages.map((line) => JSON.parse(line).executable).findLast(Boolean);
  browser = await launch();
  page = await browser.newPage();
  await page.goto(`${await serve()}empty`);
  await page.evaluate(prepare);
});
after(() => browser?.close());

const floats = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer);
const energy = (samples) => samples.reduce((sum, sample) => sum + sample * sample, 0);

/** Runs in the page: the object's box text, what started it, and its input and output. */
async function inWorklet({ name, messages, ownSeed = 7, rate, frames }) {
  const { control, bytes, takes, starting, isEffect } = window.parts;
  const object = control.find(name);
  control.renew(object);
  messages.forEach((message) => takes(object, message.split(" ")[0]) && control.send(object, message));
  const [box, starts] = [control.export(object).box, starting(object)];
  const setup = [...control.state(object).setup, ...starts.flatMap((message) => control.send(object, message).commands)];

  const context = new OfflineAudioContext(2, frames, rate);
  await context.audioWorklet.addModule("audio/worklet.js");
  const processorOptions = { bytes, options: { object: object.index, seed: ownSeed, setup } };
  const node = new AudioWorkletNode(context, "noisesoff", { outputChannelCount: [2], processorOptions });
  const input = new Float32Array(isEffect(object) ? frames : 0).map((_, frame) => 0.2 * Math.sin(frame * frame));
  if (input.length > 0) {
    const source = new AudioBufferSourceNode(context, { buffer: context.createBuffer(1, frames, rate) });
    source.buffer.copyToChannel(input, 0);
    source.connect(node);
    source.start();
  }
  node.connect(context.destination);
  const heard = await context.startRendering();
  const base64 = (samples) => new Uint8Array(samples.buffer).toBase64();
  return { box, starts, input: base64(input), channels: [0, 1].map((side) => base64(heard.getChannelData(side))) };
}

async function play(name, messages, ownSeed) {
  const { channels, input, ...rest } = await page.evaluate(inWorklet, { name, messages, ownSeed, rate: RATE, frames: FRAMES });
  const output = floats(Buffer.concat(channels.map((channel) => Buffer.from(channel, "base64"))));
  return { ...rest, input: Buffer.from(input, "base64"), output };
}

test("every preset gives the samples that its box text gives on the native core", async (t) => {
  const objects = await page.evaluate(() => window.parts.control.objects);
  assert.ok(objects.length >= 10);
  const misses = [];
  for (const { name, presets } of objects) {
    for (const preset of presets) {
      const { box, starts, input, output } = await play(name, [`preset ${preset.name}`, "seed 5", "gain 0.8", "wind 12"]);
      const native = floats(execFileSync(nativeProgram, [box, starts.join(","), String(FRAMES)], { input }));
      assert.ok(energy(native) > 0, `${box} is silent`);
      // An object with one channel has it on both sides.
      const difference = output.map((sample, index) => sample - native[index % native.length]);
      const below = 10 * Math.log10(energy(output) / energy(difference));
      t.diagnostic(`${box}: ${below.toFixed(0)} dB`);
      if (!(below > TOLERANCE)) misses.push(box);
    }
  }
  assert.deepEqual(misses, []);
});

test("with no seed set, the page's own decides", async () => {
  const [one, again, other] = [await play("tumbler~", [], 1), await play("tumbler~", ["seed 3", "seed -1"], 1), await play("tumbler~", [], 2)];
  assert.ok(Buffer.from(one.output.buffer).equals(Buffer.from(again.output.buffer)));
  assert.ok(energy(one.output.map((sample, index) => sample - other.output[index])) > energy(one.output));
});

test("the engine takes every slider at both ends, and every preset, in the memory that it has", async () => {
  const faults = await page.evaluate(() => {
    const { control, module, EngineSide, starting } = window.parts;
    return control.objects.flatMap((object) => {
      const sliders = object.messages.filter((it) => it.control === "slider");
      const ends = sliders.flatMap(({ name }) => [0, 1, 0.5].map((at) => `${name} ${control.valueAt(object, name, at)}`));
      const engine = new EngineSide(module, { object: object.index, seed: 1, setup: [] }, 44_100);
      const [input, output] = [new Float32Array(256).map((_, frame) => Math.sin(frame * frame)), new Float32Array(256)];
      // Growth of the memory would empty the engine's views of it, and these calls would throw.
      return [...starting(object), ...object.presets.map(({ name }) => `preset ${name}`), ...ends].flatMap((message) => {
        const { commands, problems } = control.send(object, message);
        engine.apply(commands);
        engine.process(input, [output]);
        while (engine.nextReport());
        return output.every(Number.isFinite) ? problems : [`${object.name}: ${message}`];
      });
    });
  });
  assert.deepEqual(faults, []);
});
