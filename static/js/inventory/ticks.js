/** A box that ticks or clears all the others of its form. */

for (const all of document.querySelectorAll("[data-ticks-all]")) {
  all.addEventListener("change", () => {
    for (const box of all.form.querySelectorAll("[type=checkbox]")) box.checked = all.checked;
  });
}
