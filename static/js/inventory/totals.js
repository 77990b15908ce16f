/** Explains a total of the overview in a panel beside it. */

import { get } from "../api.js";
import { explorer } from "../explain.js";
import { element, parts } from "../sheet/dom.js";
import { _ } from "../text.js";

const panel = document.querySelector(".explain-drawer");
const { explanation, close } = parts(panel);
let opener;

async function explain(button) {
  opener = button;
  panel.hidden = false;
  explanation.replaceChildren(element("p", { class: "help" }, _("Loading…")));
  const shown = await get(button.dataset.explain).then(explorer, (error) =>
    element("p", { class: "notice error", role: "alert" }, error.message),
  );
  if (opener !== button) return;
  explanation.replaceChildren(shown);
  shown.focus();
}

function hide() {
  panel.hidden = true;
  opener.focus();
}

for (const button of document.querySelectorAll("[data-explain]")) {
  button.addEventListener("click", () => explain(button));
}
close.addEventListener("click", hide);
panel.addEventListener("keydown", (event) => event.key === "Escape" && hide());
