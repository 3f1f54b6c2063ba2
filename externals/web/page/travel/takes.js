// The kinds of take that can be saved, and what each asks of the renderer.

import { WEATHER_GAIN } from "../audio/soundscape.js";
import { ControlSide, takes } from "../core/control.js";
import { anySeed } from "../core/engine.js";
import { cue, isEffect, motors, starting, stopping } from "../core/playing.js";

/** @import { Source } from "../audio/soundscape.js" */
/** @import { Machine } from "../core/machine.js" */
/** @import { Score } from "../core/performance.js" */
/** @import { Input, Job } from "./render.js" */

/** @typedef {"played" | "alone" | "cue" | "ten"} Kind */

/** How long it plays by itself, in s. */
export const ALONE = 20;
const RATE = 48_000;

/**
 * Renders a WAV file, or for ten takes a zip file. It throws an error in words for the user.
 * @param {Machine} machine @param {Kind} kind @param {Source} source
 * @returns {Promise<{name: string, file: Blob}>}
 */
export async function renderTakes(machine, kind, source) {
  const { object, output, state } = machine;
  const scratch = new ControlSide(await WebAssembly.instantiate(output.module));
  /** @param {string[]} messages */
  const checked = (messages) => messages.flatMap((message) => scratch.send(object, message).commands);
  const atRest = state.setup.filter(({ id }) => !motors(object).some((motor) => motor.id === id));
  const isCue = kind === "cue" || kind === "ten";

  /** @type {Score} */
  const score = (kind === "played" && machine.performance.score) || {
    setup: atRest,
    cues: [{ at: 0, commands: checked(isCue ? [cue(object) ?? ""] : starting(object)) }],
    seconds: isCue ? 0 : ALONE,
  };
  const lifted = object.messages.filter((it) => it.held).map((it) => `${it.name} ${it.initial}`);
  const ending = isCue ? [] : [{ at: score.seconds, commands: checked([...stopping(object), ...lifted]) }];
  const cues = [...score.cues.filter(({ at }) => at <= score.seconds), ...ending];

  // A seed that was set gives the same takes again, and they still differ from one another.
  const [chosenSeed = -1] = machine.numbers("seed");
  const firstSeed = chosenSeed < 0 ? anySeed() : chosenSeed;
  const name = fileName(machine);
  const list = Array.from({ length: kind === "ten" ? 10 : 1 }, (_, index) => {
    const seed = (firstSeed + index) % 2 ** 24;
    const setup = [...score.setup, ...checked(takes(object, "seed") ? [`seed ${seed}`] : [])];
    const numbered = kind === "ten" ? `${name}-${String(index + 1).padStart(2, "0")}` : name;
    return { name: numbered, options: { object: object.index, seed, setup }, cues, seconds: score.seconds, awaitsDone: isCue };
  });
  const input = isEffect(object) ? await inputOf(source, firstSeed) : undefined;
  const file = await inWorker({ module: output.module, rate: RATE, takes: list, input });
  return { name: `${name}.${list.length > 1 ? "zip" : "wav"}`, file };
}

/** Without its ending. @param {Machine} machine @returns {string} */
export const fileName = ({ object, state }) =>
  [object.name.replace("~", ""), state.preset].filter((part) => part !== "default").join("-");

/** @param {Source} source @param {number} seed @returns {Promise<Input>} */
async function inputOf(source, seed) {
  if (source.kind === "microphone") throw new Error("the microphone is not recorded. Choose weather or a sound file");
  if (source.kind === "weather") {
    return { weather: { object: source.object, seed, setup: source.setup }, gain: WEATHER_GAIN };
  }
  const mixer = new OfflineAudioContext(1, Math.ceil(source.buffer.duration * RATE), RATE);
  const file = new AudioBufferSourceNode(mixer, { buffer: source.buffer });
  file.connect(mixer.destination);
  file.start();
  return { loop: (await mixer.startRendering()).getChannelData(0) };
}

/** @param {Job} job @returns {Promise<Blob>} */
function inWorker(job) {
  const worker = new Worker(new URL("render.js", import.meta.url), { type: "module" });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => (data.file ? resolve(data.file) : reject(new Error(data.fault)));
    worker.onerror = () => reject(new Error("the renderer could not be loaded"));
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}
