/** The sheet's tables, laid out: short ones at their own height, and a long last one in the rest. */

import { element, setText } from "./dom.js";
import { Grid } from "./grid.js";

const LONG = 20;

/** Fires "draw", as its grids do. */
export class Tables extends EventTarget {
  /** @type {Grid[]} */
  grids = [];
  /** Settles once the first cells are on the screen. */
  firstDrawn;
  #root;
  #context;

  constructor(root, context) {
    super();
    this.#root = root;
    this.#context = context;
    this.firstDrawn = new Promise((resolve) => {
      this.addEventListener("draw", () => root.querySelector(".cell") && resolve());
    });
    root.addEventListener("scroll", () => this.dispatchEvent(new Event("draw")));
  }

  gridOf(table) {
    return this.grids.find((grid) => grid.table === table);
  }

  update() {
    const { tables } = this.#context.store;
    const same =
      tables.length === this.grids.length && tables.every((t, i) => this.grids[i].table === t);
    if (!same) this.#build(tables);
    for (const grid of this.grids) {
      setText(grid.element.previousElementSibling, grid.table.title ?? "");
      grid.update();
    }
  }

  repaint() {
    for (const grid of this.grids) grid.repaint();
  }

  /** Scroll a cell into view. */
  reveal(table, position) {
    this.gridOf(table)?.reveal(position);
  }

  #build(tables) {
    this.grids = tables.map((table) => {
      const grid = new Grid(table, this.#context);
      grid.addEventListener("draw", () => this.#drawn(grid));
      return grid;
    });
    const sections = this.grids.map((grid) =>
      element("section", { class: "sheet-table" }, element("h3"), grid.element),
    );
    const last = tables.at(-1);
    const fills = last && (last.register || last.rowCount > LONG || tables.length === 1);
    const long = fills ? sections.splice(-1) : [];
    long[0]?.classList.add("long");
    const short = sections.length ? [element("div", { class: "sheet-short" }, ...sections)] : [];
    this.#root.replaceChildren(...short, ...long);
    this.#root.scrollTop = 0;
  }

  #drawn(grid) {
    if (grid.table.register) this.#context.store.showRows(...grid.rowsInView);
    this.dispatchEvent(new Event("draw"));
  }
}
