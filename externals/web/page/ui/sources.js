// The buttons that choose what an effect listens to.

import { STILL_WORKS } from "../audio/soundscape.js";
import { takes } from "../core/control.js";
import { isEffect } from "../core/playing.js";
import { button, byId, light, reason } from "./dom.js";
import { notify } from "./notice.js";

/** @import { Soundscape } from "../audio/soundscape.js" */
/** @import { Machine } from "../core/machine.js" */

/** @param {Soundscape} soundscape */
export function offerSources(soundscape) {
  const { weathers } = soundscape;
  const buttons = weathers.map((weather) => button(weather.name, () => soundscape.choose(weather)));
  byId("weathers").replaceChildren(...buttons);

  byId("microphone").onclick = () => {
    if (soundscape.source.kind === "microphone") soundscape.closeMicrophone();
    else if (!isSecureContext) notify(`The microphone needs a page that is served over HTTPS. ${STILL_WORKS}`);
    else if (!navigator.mediaDevices) notify(`This browser offers no microphone. ${STILL_WORKS}`);
    else byId("feedback-dialog", HTMLDialogElement).showModal();
  };
  byId("open-microphone").onclick = () => {
    notify();
    const onLost = () => notify("The microphone has gone, so the weather is back.");
    soundscape.chooseMicrophone(onLost).catch((error) => notify(reason(error)));
  };

  const show = () => {
    const { source } = soundscape;
    buttons.forEach((it, index) => light(it, source === weathers[index]));
    light(byId("microphone"), source.kind === "microphone");
    light(byId("choose-audio"), source.kind === "file");
    byId("choose-audio").textContent = source.kind === "file" ? source.name : "Sound file…";
  };
  soundscape.addEventListener("change", show);
  show();
}

/** Joins the soundscape to a machine that takes one. @param {Soundscape} soundscape @param {Machine} machine */
export function joinSources(soundscape, machine) {
  const listens = isEffect(machine.object);
  byId("soundscape").hidden = !listens;
  // Its warning was given for one machine, and the next may let everything through.
  soundscape.closeMicrophone();
  // With no keys to hold it back, the sound goes in only after Play.
  const join = () =>
    soundscape.feed(listens && (takes(machine.object, "note") || machine.isPlaying) ? machine.voice.input : undefined);
  machine.addEventListener("transport", join);
  join();
}
