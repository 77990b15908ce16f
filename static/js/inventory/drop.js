/** Sends an upload form as soon as files are chosen or dropped on the page. */

import { _, ngettext } from "../text.js";

const MOST_MEGABYTES = 50;

/** Say why these files cannot be sent, if they cannot. */
function faultOf(files) {
  const limit = MOST_MEGABYTES;
  const isTooLarge = (bytes) => bytes > limit * 2 ** 20;
  const large = files.find((file) => isTooLarge(file.size));
  if (large) return _("{file} is larger than {limit} MB.", { file: large.name, limit });
  if (!isTooLarge(files.reduce((sum, file) => sum + file.size, 0))) return null;
  return _("Together these files are larger than {limit} MB. Drop fewer at a time.", { limit });
}

function progressOf(files) {
  if (files.length === 1) return _("Uploading {file}…", { file: files[0].name });
  return ngettext("Uploading {count} file…", "Uploading {count} files…", files.length);
}

export function acceptDrops(form) {
  const input = form.querySelector("input[type=file]");
  const status = form.querySelector("[data-drop-status]");

  function send(files) {
    if (!files.length) return;
    const fault = faultOf([...files]);
    status.classList.toggle("failed", Boolean(fault));
    status.textContent = fault ?? progressOf(files);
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
