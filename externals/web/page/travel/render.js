// A worker that renders takes as fast as it can, and answers with the file.

import { EngineSide } from "../core/engine.js";
import { wav } from "./wav.js";
import { zip } from "./zip.js";

/** @import { Cue } from "../core/performance.js" */
/** @import { EngineOptions } from "../core/engine.js" */

/**
 * @typedef {object} Take
 * @property {string} name
 * @property {EngineOptions} options
 * @property {Cue[]} cues
 * @property {number} seconds After these it goes on until it has died away.
 * @property {boolean} awaitsDone Whether it also lasts until the object reports `done`.
 */
/** @typedef {{weather: EngineOptions, gain: number} | {loop: Float32Array}} Input */
/** @typedef {{module: WebAssembly.Module, rate: number, takes: Take[], input?: Input}} Job */

/** A tail is over once it has stayed below -80 dBFS for a while, in s. */
const [SILENCE, QUIET] = [1e-4, 0.5];
/** In s: longer than any cue and its ringing. */
const LONGEST_TAIL = 70;
/** Kept after the last sound, and faded, in s. */
const FADE = 0.05;
const STRETCH = 4096;

/** @param {Job} job @returns {(frames: number) => Float32Array | undefined} */
function reader({ module, rate, input }) {
  if (!input) return () => undefined;
  if ("loop" in input) {
    let place = 0;
    return (frames) => new Float32Array(frames).map(() => input.loop[place++ % input.loop.length]);
  }
  const weather = new EngineSide(module, input.weather, rate);
  return (frames) => {
    const [left, right] = [new Float32Array(frames), new Float32Array(frames)];
    weather.process(undefined, [left, right]);
    return left.map((sample, frame) => (input.gain * (sample + right[frame])) / 2);
  };
}

/** @param {Job} job @param {Take} take @returns {Float32Array[]} */
function render(job, { options, cues, seconds, awaitsDone }) {
  const { module, rate } = job;
  const [engine, read] = [new EngineSide(module, options, rate), reader(job)];
  /** @param {number} time */
  const frames = (time) => Math.round(time * rate);
  const channels = Array.from({ length: engine.channels }, () => new Float32Array(frames(seconds + LONGEST_TAIL)));
  let [now, next, lastSound] = [0, 0, 0];
  while (now < channels[0].length && (awaitsDone || now < Math.max(frames(seconds), lastSound) + frames(QUIET))) {
    while (next < cues.length && frames(cues[next].at) <= now) engine.apply(cues[next++].commands);
    const end = Math.min(now + STRETCH, channels[0].length, frames(cues[next]?.at ?? Infinity));
    const stretch = channels.map((channel) => channel.subarray(now, end));
    engine.process(read(end - now), stretch);
    if (stretch.some((channel) => channel.some((sample) => Math.abs(sample) > SILENCE))) lastSound = end;
    for (let report; (report = engine.nextReport()); ) awaitsDone &&= report.name !== "done";
    now = end;
  }
  if (lastSound === 0) throw new Error("it came out silent");
  return channels.map((channel) => {
    const kept = channel.subarray(0, lastSound + frames(FADE));
    kept.subarray(-frames(FADE)).forEach((sample, frame, fade) => (fade[frame] = sample * (1 - frame / fade.length)));
    return kept;
  });
}

/** @param {MessageEvent<Job>} event */
onmessage = ({ data: job }) => {
  try {
    const files = job.takes.map((take) => ({ name: `${take.name}.wav`, bytes: wav(render(job, take), job.rate) }));
    postMessage({ file: files.length > 1 ? zip(files) : new Blob([files[0].bytes], { type: "audio/wav" }) });
  } catch (fault) {
    postMessage({ fault: fault instanceof Error ? fault.message : String(fault) });
  }
};
