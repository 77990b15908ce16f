/** Requests an export, waits while the worker builds it, and saves it. */

import { _ } from "../text.js";
import { pauses } from "./waiting.js";

export async function download(button) {
  const status = button.parentElement.querySelector("[data-download-status]");
  let url = new URL(button.dataset.download, location);
  for (const [name, value] of button.form ? new FormData(button.form) : []) {
    if (value) url.searchParams.set(name, value);
  }
  const year = document.querySelector('[data-part="year"]:not([hidden])')?.value;
  if (year && "shownYear" in button.dataset) url.searchParams.set("year", year);
  button.disabled = true;
  status.classList.remove("failed");
  status.textContent = _("Preparing the file…");
  try {
    for await (const pause of pauses()) {
      const response = await fetch(url, { cache: "no-store" });
      if (response.status === 200) {
        // The browser fetches it again itself, and so shows its own progress.
        await response.body.cancel();
        Object.assign(document.createElement("a"), { href: url, download: "" }).click();
        status.textContent = "";
        return;
      }
      const answer = await response.json();
      if (!response.ok) throw new Error(answer.message);
      url = answer.url;
      const percent = Math.round(answer.progress * 100);
      if (percent) status.textContent = _("Preparing the file… {percent}%", { percent });
    }
  } catch (error) {
    status.classList.add("failed");
    status.textContent = error.name === "Error" ? error.message : _("The server cannot be reached. Try again.");
  } finally {
    button.disabled = false;
  }
}
