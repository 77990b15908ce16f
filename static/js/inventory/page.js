/** What the pages of an inventory do, each part switched on by a data attribute. */

import { download } from "./download.js";
import { acceptDrops } from "./drop.js";
import { reloadWhen } from "./waiting.js";

const CHANGED = "wasteledger.changed";

const each = (selector, act) => document.querySelectorAll(selector).forEach(act);

each(".sidebar li a", (link) => {
  const here = "exact" in link.dataset ? location.pathname === link.pathname : location.pathname.startsWith(link.pathname);
  if (here) {
    link.setAttribute("aria-current", "page");
    link.scrollIntoView({ block: "nearest" });
  }
});

each("[data-chart]", async (element) => {
  const { drawChart } = await import("../chart.js");
  drawChart(element, JSON.parse(document.getElementById(element.dataset.chart).textContent));
});

each("[data-drop]", acceptDrops);
each("[data-download]", (button) => button.addEventListener("click", () => download(button)));
each("[data-submit-on-change]", (form) => {
  // An arrow key changes a list at once, so the next page must give the list its focus back.
  form.addEventListener("change", ({ target }) => {
    sessionStorage.setItem(CHANGED, target.name);
    form.submit();
  });
  form.elements[sessionStorage.getItem(CHANGED)]?.focus();
});
sessionStorage.removeItem(CHANGED);
each("[data-unfolds]", (link) =>
  link.addEventListener("click", () => (document.querySelector(link.hash).open = true)),
);
// What is saved must be what the preview showed.
each("[data-until-changed]", (button) => button.form.addEventListener("input", ({ target }) => {
  if (target.name !== "reference") button.disabled = true;
}));
each("[data-opens]", (button) =>
  button.addEventListener("click", () => document.getElementById(button.dataset.opens).showModal()),
);
each("[data-reload-when-fresh]", (element) =>
  reloadWhen(element, element.dataset.reloadWhenFresh, (status) => !status.stale || status.failure),
);
each("[data-reload-when-read]", (element) =>
  reloadWhen(element, element.dataset.reloadWhenRead, (work) => work.has_cells || !["queued", "running", "building"].includes(work.status)),
);
each("[data-sheet-file]", (button) =>
  button.addEventListener("click", () => {
    // The tabs change the page's address without loading it again.
    const [sheet] = location.pathname.split("/").slice(-2);
    const href = `${button.parentElement.dataset.source}sheets/${sheet}/${button.dataset.sheetFile}/`;
    Object.assign(document.createElement("a"), { href, download: "" }).click();
  }),
);
