/** The uncertainty pages: a run's progress, and the fields that a statement needs. */

import { reloadWhen } from "./waiting.js";

const running = document.querySelector("[data-uncertainty-run]");
if (running) {
  reloadWhen(running, running.dataset.uncertaintyRun, ({ status, progress }) => {
    running.querySelector("progress").value = progress;
    return status !== "running";
  });
}

for (const statement of document.querySelectorAll("[data-statement]")) {
  const select = statement.querySelector("select");
  const show = () => {
    const ownRange = select.selectedOptions[0].parentElement !== select;
    statement.querySelector("[data-own-range]").hidden = !ownRange;
    statement.querySelector("[data-reference]").hidden = !select.value;
  };
  select.addEventListener("change", show);
  show();
}
