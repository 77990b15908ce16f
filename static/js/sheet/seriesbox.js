/** Pastes a series into a form's text box with the user's decimal mark, where the clipboard tells its own. */

import { decimalMark, localised, withMarksSwapped } from "../decimal.js";
import { readClipboard, writeClipboard } from "./clipboard.js";

document.addEventListener("paste", (event) => {
  const box = event.target;
  if (!box.matches?.("textarea[data-series]")) return;
  const { texts, mark = decimalMark(), numbers } = readClipboard(event.clipboardData);
  const rewritten = (text, number) => {
    if (number !== undefined) return localised(String(number));
    return mark !== decimalMark() && !/\p{L}{2}/u.test(text) ? withMarksSwapped(text) : text;
  };
  const rows = texts.map((line, row) => line.map((text, column) => rewritten(text, numbers[row][column])));
  if (writeClipboard(rows) === writeClipboard(texts)) return;
  event.preventDefault();
  box.setRangeText(writeClipboard(rows).replaceAll("\r", ""), box.selectionStart, box.selectionEnd, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
});
