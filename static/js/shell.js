// What any page can ask for with an attribute, since inline script is not allowed:
//   <button data-copy="ID">       copies that input's value
//   <button data-dismiss>         removes the notice around it
//   <form data-confirm="Sure?">   asks before it is sent

import { showKeptMessages } from "./messages.js";
import { _ } from "./text.js";

showKeptMessages();

async function copy(button) {
  const input = document.getElementById(button.dataset.copy);
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
  } catch {
    // The clipboard API is withheld from plain http on an office network.
    if (!document.execCommand("copy")) return;
  }
  button.textContent = _("Copied");
}

document.addEventListener("click", ({ target }) => {
  const copier = target.closest?.("button[data-copy]");
  if (copier) copy(copier);
  target.closest?.("[data-dismiss]")?.closest(".notice")?.remove();
});

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

// Good news leaves by itself; a warning waits to be read.
setTimeout(() => {
  document.querySelectorAll(".toasts .success").forEach((toast) => toast.remove());
}, 6000);
