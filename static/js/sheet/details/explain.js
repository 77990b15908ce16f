/** Where the active cell's value comes from. */

import { get } from "../../api.js";
import { explorer } from "../../explain.js";
import { element } from "../dom.js";
import { queryOf } from "./shared.js";

export const explainTab = {
  label: "Explain",

  load: ({ cell }, { apiUrl }) =>
    cell && cell.quantity !== "name" ? get(`${apiUrl}explain/cell/`, queryOf(cell)) : null,

  draw: (step) => [
    step
      ? explorer(step, { titled: true })
      : element("p", { class: "help" }, "Select a value to see where it comes from."),
  ],
};
