/** A form's box for a pasted series takes its numbers with the user's decimal mark. */

import { pasteWithUsersMark } from "./clipboard.js";

for (const box of document.querySelectorAll("textarea[data-series]")) {
  box.addEventListener("paste", pasteWithUsersMark);
}
