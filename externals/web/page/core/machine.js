// The object on stage. Every control talks to this, and follows its events.

import { Voice } from "../audio/voice.js";
import { takes } from "./control.js";
import { Performance } from "./performance.js";
import { cue, motors, playsAfter, selector, starting, stopping } from "./playing.js";

/** @import { Output } from "../audio/output.js" */
/** @import { Description, ControlSide, Outcome, State } from "./control.js" */
/** @import { Report } from "./engine.js" */

/** What an object reports when it is asked, for its picture. */
const QUESTIONS = ["where", "ball"];

/** It fires "change" when a parameter changes, and "transport" when it starts or stops. */
export class Machine extends EventTarget {
  /** The latest numbers of each report. @type {Map<string, number[]>} */
  reports = new Map();
  /** The pitches that are held down. @type {Set<number>} */
  notes = new Set();
  /** @type {(report: Report) => void} */
  onReport = () => {};
  #isStarted = false;
  #control;
  #complain;
  #questions;

  /**
   * @param {ControlSide} control @param {Description} object @param {Output} output
   * @param {(problems: string[]) => void} complain
   */
  constructor(control, object, output, complain) {
    super();
    this.#control = control;
    this.#complain = complain;
    this.object = object;
    this.output = output;
    /** @type {State} */
    this.state = control.state(object);
    this.performance = new Performance(output);
    this.#questions = QUESTIONS.flatMap((name) => (takes(object, name) ? control.send(object, name).commands : []));
    this.voice = new Voice(output, object.index, () => this.state.setup, output.bus);
    this.voice.onReport = (report) => {
      this.reports.set(report.name, report.numbers);
      this.onReport(report);
    };
    this.voice.onFault = (isRestarted) => {
      this.#forgetPlaying();
      const outcome = isRestarted ? "It has been restarted with the same settings." : "Choose it again to retry.";
      complain([`${object.name} broke down. ${outcome} Please report this fault.`]);
    };
  }

  /** Sends one message as it would be typed in a patch. @param {string} message */
  send(message) {
    const name = selector(message);
    const isAction = this.object.messages.some((it) => it.name === name && it.role === "action");
    // Most actions change a parameter only by stopping a motor.
    const changes = !isAction || ["preset", "reset"].includes(name) || this.#isDriven;
    const outcome = this.#control.send(this.object, message);
    this.#carryOut(outcome, changes);
    if (outcome.commands.length === 0) return;
    if (name === "note") {
      const [pitch, velocity] = outcome.commands[0].numbers;
      this.notes[velocity > 0 ? "add" : "delete"](pitch);
    } else if (["stop", "flush", "reset"].includes(name)) {
      this.notes.clear();
    }
    this.#isStarted = playsAfter(this.object, name) ?? this.#isStarted;
    this.dispatchEvent(new Event("transport"));
  }

  /** @param {string} settings */
  load(settings) {
    this.#carryOut(this.#control.load(this.object, settings), true);
  }

  /** Moves a parameter's slider to `position`, from 0 to 1. @param {string} name @param {number} position */
  slide(name, position) {
    this.send(`${name} ${this.#control.valueAt(this.object, name, position)}`);
  }

  /** A parameter's numbers; none if it has no such parameter. @param {string} name @returns {number[]} */
  numbers(name) {
    return this.state.values[name]?.numbers ?? [];
  }

  get isPlaying() {
    return this.#isStarted || this.#isDriven;
  }

  /** Makes it play by itself, or stops it. */
  toggle() {
    if (this.isPlaying) return this.stop();
    starting(this.object).forEach((message) => this.send(message));
    // Otherwise it plays for as long as its motor is on.
    this.#isStarted = !this.#isDriven;
    this.dispatchEvent(new Event("transport"));
  }

  /** Plays one short sound, or if it has none, starts or stops it. */
  cue() {
    const message = cue(this.object);
    if (message) this.send(message);
    else this.toggle();
  }

  stop() {
    // `stop` brakes a motor gently, and leaves nothing more to halt.
    for (const message of stopping(this.object)) {
      if (message === "stop" || this.#isDriven) this.send(message);
    }
    this.#forgetPlaying();
  }

  /** Asks where its parts are. The answers arrive in `reports`. */
  poll() {
    if (this.output.isRunning) this.voice.apply(this.#questions);
  }

  /** Takes it off the stage. The control side keeps its settings. */
  close() {
    this.#control.send(this.object, "reset");
    this.voice.close();
  }

  get #isDriven() {
    return motors(this.object).some((motor) => this.state.values[motor.name].text !== motor.initial);
  }

  #forgetPlaying() {
    this.#isStarted = false;
    this.notes.clear();
    this.dispatchEvent(new Event("transport"));
  }

  /** @param {Outcome} outcome @param {boolean} changes */
  #carryOut({ commands, problems }, changes) {
    this.performance.add(commands, this.state.setup, this.isPlaying || this.notes.size > 0);
    this.voice.apply(commands);
    if (changes) {
      this.state = this.#control.state(this.object);
      this.dispatchEvent(new Event("change"));
    }
    if (problems.length > 0) this.#complain(problems);
  }
}
