/** Sends an upload form as soon as a file is chosen or dropped on the page. */

const MOST_BYTES = 50 * 2 ** 20;

export function acceptDrops(form) {
  const input = form.querySelector("input[type=file]");
  const status = form.querySelector("[data-drop-status]");

  function send(files) {
    if (!files.length) return;
    const fault =
      (files.length > 1 && "Drop one file at a time.") ||
      (files[0].size > MOST_BYTES && `${files[0].name} is larger than 50 MB.`);
    status.classList.toggle("failed", Boolean(fault));
    status.textContent = fault || `Uploading ${files[0].name}…`;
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
