/** Sends an upload form as soon as a file is chosen or dropped on the page. */

import { _ } from "../text.js";

const MOST_MEGABYTES = 50;

/** Say why these files cannot be sent, if they cannot. */
function faultOf(files) {
  if (files.length > 1) return _("Drop one file at a time.");
  if (files[0].size <= MOST_MEGABYTES * 2 ** 20) return null;
  return _("{file} is larger than {limit} MB.", { file: files[0].name, limit: MOST_MEGABYTES });
}

export function acceptDrops(form) {
  const input = form.querySelector("input[type=file]");
  const status = form.querySelector("[data-drop-status]");

  function send(files) {
    if (!files.length) return;
    const fault = faultOf(files);
    status.classList.toggle("failed", Boolean(fault));
    status.textContent = fault ?? _("Uploading {file}…", { file: files[0].name });
    if (fault) return;
    input.files = files;
    form.submit();
  }

  input.addEventListener("change", () => send(input.files));
  // On a slow line, a file can be chosen before this script has come.
  send(input.files);
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    send(event.dataTransfer.files);
  });
}
