// Files that are dropped on the page, or picked.

import { byId } from "./dom.js";

/** @param {(file: File) => void} open */
export function acceptFiles(open) {
  const picker = byId("file-picker", HTMLInputElement);
  /** @param {string} accept */
  const pick = (accept) => () => Object.assign(picker, { accept, value: "" }).click();
  byId("open").onclick = pick(".txt,text/plain");
  byId("choose-audio").onclick = pick("audio/*,.wav,.aif,.aiff,.mp3,.m4a,.flac,.ogg");
  picker.onchange = () => picker.files?.[0] && open(picker.files[0]);

  /** @param {boolean} isOver */
  const show = (isOver) => document.body.classList.toggle("dropping", isOver);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    show(true);
  });
  addEventListener("dragleave", (event) => event.relatedTarget || show(false));
  addEventListener("drop", (event) => {
    show(false);
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    open(file);
  });
}

/** A file's text as any editor saves it: UTF-8, UTF-16 or Windows' Western. @param {File} file @returns {Promise<string>} */
export async function textOf(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  const text = new TextDecoder().decode(bytes);
  return text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes) : text;
}
