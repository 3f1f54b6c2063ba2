// What an effect listens to: our own weather, a sound file, or the microphone.

import { ControlSide } from "../core/control.js";
import { setSession } from "./output.js";
import { Voice } from "./voice.js";

/** @import { Command } from "../core/wasm.js" */
/** @import { Output } from "./output.js" */

/** @typedef {{kind: "weather", name: string, object: number, setup: Command[]}} Weather */
/** @typedef {Weather | {kind: "file", name: string, buffer: AudioBuffer} | {kind: "microphone", name: string}} Source */

/** Presets that are broad and steady enough to play notes on. Any that no object has is left out. */
const WEATHERS = ["rain", "wind", "gale", "fire", "steam"];
/** Tuned: brings the weather to the level of a good recording. */
export const WEATHER_GAIN = 2;
/** A file is decoded whole, into about ten times its size. */
const LARGEST_FILE = 100e6;

/** It fires "change" when its source changes. */
export class Soundscape extends EventTarget {
  #output;
  /** @type {AudioNode | undefined} */
  #listener;
  /** @type {MediaStream | undefined} */
  #stream;
  #disconnect = () => {};
  /** Counts choices, so that a slow one cannot override a later. */
  #turn = 0;

  /** @param {Output} output @param {ControlSide} scratch One whose settings nobody else needs. */
  constructor(output, scratch) {
    super();
    this.#output = output;
    /** @type {Weather[]} */
    this.weathers = WEATHERS.flatMap((name) => {
      const object = scratch.objects.find((it) => it.presets.some((preset) => preset.name === name));
      if (!object) return [];
      const setup = [`preset ${name}`, "start"].flatMap((message) => scratch.send(object, message).commands);
      return [{ kind: "weather", name, object: object.index, setup }];
    });
    /** @type {Source} */
    this.source = this.weathers[0];
  }

  /** @param {Output} output @returns {Promise<Soundscape>} */
  static async open(output) {
    return new Soundscape(output, new ControlSide(await WebAssembly.instantiate(output.module)));
  }

  /** Plays into this node, or with none falls silent. @param {AudioNode | undefined} listener */
  feed(listener) {
    if (listener === this.#listener) return;
    this.#listener = listener;
    this.#connect();
  }

  /** @param {Source} source */
  choose(source) {
    this.#turn++;
    if (source.kind !== "microphone" && this.#stream) {
      this.#stream.getTracks().forEach((track) => track.stop());
      this.#stream = undefined;
      setSession("playback");
    }
    this.source = source;
    this.#connect();
    this.dispatchEvent(new Event("change"));
  }

  /** Also forgets a request for it that is still unanswered. */
  closeMicrophone() {
    this.#turn++;
    if (this.source.kind === "microphone") this.choose(this.weathers[0]);
  }

  /** It throws an error in words for the user. @param {File} file */
  async chooseFile(file) {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is over ${LARGEST_FILE / 1e6} MB. Try a shorter sound.`);
    const turn = ++this.#turn;
    const buffer = await this.#output.context.decodeAudioData(await file.arrayBuffer()).catch(() => {
      throw new Error(`This browser cannot play ${file.name}. Try a WAV or MP3 file.`);
    });
    if (turn === this.#turn) this.choose({ kind: "file", name: file.name, buffer });
  }

  /** It throws an error in words for the user. @param {() => void} onLost */
  async chooseMicrophone(onLost) {
    const turn = ++this.#turn;
    setSession("play-and-record");
    // What cleans up speech would take the soundscape for noise, and remove it.
    const audio = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
    const stream = await navigator.mediaDevices.getUserMedia({ audio }).catch((error) => {
      setSession("playback");
      throw new Error(`${MICROPHONE_FAULTS[error.name] ?? "The microphone could not be opened."} ${STILL_WORKS}`);
    });
    if (turn !== this.#turn) return stream.getTracks().forEach((track) => track.stop());
    this.#stream = stream;
    stream.getTracks()[0].onended = () => {
      this.closeMicrophone();
      onLost();
    };
    this.choose({ kind: "microphone", name: "microphone" });
  }

  #connect() {
    this.#disconnect();
    this.#disconnect = () => {};
    const [{ context }, { source }, listener] = [this.#output, this, this.#listener];
    if (!listener) return;
    if (source.kind === "weather") {
      const gain = new GainNode(context, { gain: WEATHER_GAIN });
      gain.connect(listener);
      const voice = new Voice(this.#output, source.object, () => source.setup, gain);
      this.#disconnect = () => voice.close();
    } else if (source.kind === "file") {
      const loop = new AudioBufferSourceNode(context, { buffer: source.buffer, loop: true });
      loop.connect(listener);
      loop.start();
      this.#disconnect = () => loop.stop();
    } else if (this.#stream) {
      const microphone = context.createMediaStreamSource(this.#stream);
      microphone.connect(listener);
      this.#disconnect = () => microphone.disconnect();
    }
  }
}

export const STILL_WORKS = "The weather and sound files still work.";

/** @type {Record<string, string>} */
const MICROPHONE_FAULTS = {
  NotAllowedError: "The microphone was refused. To use it, allow it in the browser's settings for this site.",
  NotFoundError: "No microphone was found.",
  NotReadableError: "The microphone could not be opened; another program may have it.",
};
