/** Where the active cell's value comes from. */

import { get } from "../../api.js";
import { explorer } from "../../explain.js";
import { _ } from "../../text.js";
import { element } from "../dom.js";
import { queryOf } from "./shared.js";

export const explainTab = {
  key: "explain",
  label: _("Explain"),

  load: ({ cell }, { apiUrl }) =>
    cell && cell.quantity !== "name" ? get(`${apiUrl}explain/cell/`, queryOf(cell)) : null,

  draw: (step) => [
    step
      ? explorer(step, { titled: true })
      : element("p", { class: "help" }, _("Select a value to see where it comes from.")),
  ],
};
