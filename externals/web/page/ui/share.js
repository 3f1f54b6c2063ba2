// The dialog that gives a sound as a link, a box and a file.

import { toFragment } from "../travel/link.js";
import { fileName } from "../travel/takes.js";
import { byId, download } from "./dom.js";

/** @import { ControlSide } from "../core/control.js" */
/** @import { Machine } from "../core/machine.js" */

/** @param {ControlSide} control @param {Machine} machine @returns {string} */
export function linkTo(control, machine) {
  const link = new URL(location.href);
  link.hash = toFragment(control.export(machine.object).whole);
  return link.href;
}

/** @param {ControlSide} control @param {Machine} machine */
export function offerSharing(control, machine) {
  const [link, box] = [byId("link-text", HTMLInputElement), byId("box-text", HTMLTextAreaElement)];
  const status = byId("share-status");
  byId("share").onclick = () => {
    [link.value, box.value, status.textContent] = [linkTo(control, machine), control.export(machine.object).box, ""];
    byId("share-dialog", HTMLDialogElement).showModal();
    byId("copy-link").focus();
  };

  /** @param {HTMLInputElement | HTMLTextAreaElement} field @param {string} done */
  const copy = async (field, done) => {
    field.select();
    // A page that is not secure has only the older way.
    const isCopied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
    status.textContent = isCopied || document.execCommand("copy") ? done : "It is selected: copy it yourself.";
  };
  byId("copy-link").onclick = () => copy(link, "The link is copied.");
  byId("copy-box").onclick = () => copy(box, "Copied. Paste it into an empty object box.");
  byId("save-sound").onclick = () => {
    const name = `${fileName(machine)}.txt`;
    download(name, new Blob([control.export(machine.object).file], { type: "text/plain" }));
    status.textContent = `Saved as ${name}.`;
  };
}
