// The whole page, once its parts have loaded: which machine is on stage, and how sounds arrive.

import { takes } from "./core/control.js";
import { Machine } from "./core/machine.js";
import { isEffect } from "./core/playing.js";
import { inOrder, lookOf } from "./scenes/looks.js";
import { fromFragment, objectOf } from "./travel/link.js";
import { showControls } from "./ui/controls.js";
import { button, byId, capitalised, reason } from "./ui/dom.js";
import { acceptFiles, textOf } from "./ui/files.js";
import { notify } from "./ui/notice.js";
import { showPresets } from "./ui/presets.js";
import { offerSaving } from "./ui/save.js";
import { linkTo, offerSharing } from "./ui/share.js";
import { joinSources, offerSources } from "./ui/sources.js";
import { Spectrogram } from "./ui/spectrogram.js";
import { Stage } from "./ui/stage.js";
import { showTransport } from "./ui/transport.js";

/** @import { Output } from "./audio/output.js" */
/** @import { Soundscape } from "./audio/soundscape.js" */
/** @import { Description, ControlSide } from "./core/control.js" */

/** The address follows the sound after this many ms without a change. Browsers limit how often it may. */
const ADDRESS_DELAY = 400;
/** A longer wait between two pictures counts as this, in s. */
const LONGEST_FRAME = 0.1;
/** No settings file is anywhere near this many bytes. */
const LARGEST_TEXT = 100_000;

export class Theatre {
  #control;
  #output;
  #soundscape;
  #tabs;
  /** @type {{machine: Machine, stage: Stage, leaving: AbortController} | undefined} */
  #now;
  #addressTimer = 0;

  /** @param {ControlSide} control @param {Output} output @param {Soundscape} soundscape */
  constructor(control, output, soundscape) {
    this.#control = control;
    this.#output = output;
    this.#soundscape = soundscape;
    const objects = inOrder(control.objects);
    for (const object of objects) {
      const first = object.presets.slice(0, 1).map(({ name }) => `preset ${name}`);
      for (const message of [...first, ...(lookOf(object).opening ?? [])]) control.send(object, message);
    }
    /** @param {Description} object */
    const tab = (object) => button(lookOf(object).tab, () => this.#choose(object), capitalised(object.summary));
    this.#tabs = new Map(objects.map((object) => [object, tab(object)]));
    byId("machines").replaceChildren(...this.#tabs.values());

    output.onStuck = () => notify("The browser has not started the sound. Check that it has a loudspeaker or headphones to play on.");
    offerSources(soundscape);
    acceptFiles((file) => this.#openFile(file).catch((error) => notify(reason(error))));
    addEventListener("hashchange", () => this.#openLink());
    this.#openLink();
    if (!this.#now) this.#show(objects[0]);
    this.#animate(new Spectrogram(output));
  }

  /** @param {Description} object */
  #choose(object) {
    notify();
    this.#show(object);
    this.#updateAddress();
  }

  /** @param {Description} object */
  #show(object) {
    this.#now?.leaving.abort();
    this.#now?.machine.close();
    const leaving = new AbortController();
    const machine = new Machine(this.#control, object, this.#output, (problems) => notify(...problems));
    this.#now = { machine, stage: new Stage(machine, leaving.signal), leaving };
    showTransport(machine, leaving.signal);
    showPresets(machine);
    showControls(machine);
    joinSources(this.#soundscape, machine);
    offerSharing(this.#control, machine);
    offerSaving(machine, this.#soundscape);
    machine.addEventListener("change", () => this.#updateAddress());

    document.title = `${lookOf(object).title} · noisesoff`;
    byId("object-name").textContent = object.name;
    byId("details").textContent = `${capitalised(object.summary)}. ${object.details}`;
    for (const [other, tab] of this.#tabs) tab.ariaCurrent = String(other === object);
    const tab = this.#tabs.get(object);
    const tabs = byId("machines");
    if (tab) tabs.scrollLeft = tab.offsetLeft - tabs.offsetLeft - (tabs.clientWidth - tab.clientWidth) / 2;
  }

  #updateAddress() {
    clearTimeout(this.#addressTimer);
    const update = () => this.#now && history.replaceState(null, "", linkTo(this.#control, this.#now.machine));
    this.#addressTimer = setTimeout(update, ADDRESS_DELAY);
  }

  #openLink() {
    clearTimeout(this.#addressTimer);
    if (location.hash.length <= 1) return;
    const { settings, isDamaged } = fromFragment(location.hash.slice(1));
    const object = this.#control.find(objectOf(settings) ?? "");
    if (!object) return notify("This link is damaged, or is for a machine that this page does not have.");
    if (!isDamaged && !settings.includes("\n")) return this.#choose(object);
    // A link holds the set-up too, so it starts from nothing.
    this.#control.renew(object);
    const { problems } = this.#control.load(object, settings);
    this.#show(object);
    if (isDamaged) notify("This link is damaged: it was cut short or altered. What could be read is loaded.", ...problems);
    else if (problems.length > 0) notify("Some of this link was not understood.", ...problems);
    else notify();
  }

  /** A settings file sets the sound, and a recording becomes the soundscape. @param {File} file */
  async #openFile(file) {
    const text = file.size < LARGEST_TEXT ? await textOf(file) : "";
    const named = objectOf(text);
    if (named !== undefined || file.type.startsWith("text/") || file.type.endsWith("/rtf")) {
      const object = named === undefined ? this.#now?.machine.object : this.#control.find(named);
      if (!object) throw new Error(`${file.name} is for an object that this page does not have.`);
      if (object !== this.#now?.machine.object) this.#choose(object);
      notify();
      return this.#now?.machine.load(text);
    }
    const instrument = this.#control.objects.find((object) => takes(object, "note"));
    await this.#soundscape.chooseFile(file);
    notify();
    if (instrument && this.#now && !isEffect(this.#now.machine.object)) this.#choose(instrument);
  }

  /** @param {Spectrogram} spectrogram */
  #animate(spectrogram) {
    let before = performance.now();
    /** @param {number} now */
    const draw = (now) => {
      requestAnimationFrame(draw);
      const seconds = Math.max(0, Math.min((now - before) / 1000, LONGEST_FRAME));
      before = now;
      this.#now?.stage.draw(seconds);
      spectrogram.draw(seconds);
    };
    requestAnimationFrame(draw);
  }
}
