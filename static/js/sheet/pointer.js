/** Selecting with the mouse. */

const DRAG_SCROLL_MS = 60;
const ARROW_WIDTH = 22;

export function bindPointer(root, { tables, selection, editor, commands, registerBar }) {
  function target(event) {
    const grid = tables.grids.find(({ element }) => element.contains(event.target));
    const node = event.target.closest("[data-row], [data-column]");
    if (!grid || !node || event.target.closest(".resizable")) return null;
    const index = (text) => (text === undefined ? null : Number(text));
    return { grid, node, row: index(node.dataset.row), column: index(node.dataset.column) };
  }

  /** Follow the pointer until it is released, scrolling on while it rests past an edge. */
  function drag(grid, extendTo) {
    let point = null;
    const follow = () => point && extendTo(grid.positionAt(point.clientX, point.clientY));
    const timer = setInterval(follow, DRAG_SCROLL_MS);
    const released = new AbortController();
    const { signal } = released;
    document.addEventListener("mousemove", (event) => (point = event), { signal });
    const release = () => {
      follow();
      clearInterval(timer);
      released.abort();
    };
    document.addEventListener("mouseup", release, { signal });
  }

  // Captured, so that RevoGrid's own selection never starts.
  root.addEventListener(
    "mousedown",
    (event) => {
      const hit = event.button === 0 && target(event);
      if (!hit) return;
      event.preventDefault();
      event.stopPropagation();
      editor.commit();
      editor.focus();
      if (event.target.closest("[data-sort], [data-filter]")) return;
      const { grid, row, column } = hit;
      const { table } = grid;
      const isCell = row !== null && column !== null;
      // A row number or a column letter selects the whole of its row or column.
      const extendTo = (to) => {
        const end = {
          row: row === null ? table.rowCount - 1 : to.row,
          column: column === null ? table.columns.length - 1 : to.column,
        };
        if (end.row === selection.end.row && end.column === selection.end.column) return;
        selection.extend(end.row, end.column, { reveal: isCell });
      };
      if (!event.shiftKey || selection.table !== table) {
        selection.select(table, row ?? 0, column ?? 0, { reveal: false });
      }
      extendTo({ row, column });
      drag(grid, extendTo);
    },
    true,
  );

  root.addEventListener("click", (event) => {
    const hit = target(event);
    if (!hit) return;
    if (event.target.closest("[data-filter]")) return registerBar.openFilter(hit.column);
    if (event.target.closest("[data-sort]")) return registerBar.sortBy(hit.column);
    if (hit.row === null || hit.column === null || !selection.isSingle || !selection.cell?.editable)
      return;
    const { left, right } = hit.node.getBoundingClientRect();
    // Only the box ticks, so that a tick cell can be selected without changing it.
    if (Math.abs(event.clientX - (left + right) / 2) <= 12) commands.toggleTick();
    if (selection.cell.format === "choice" && right - event.clientX <= ARROW_WIDTH) editor.open();
  });

  root.addEventListener(
    "dblclick",
    (event) => {
      const hit = target(event);
      if (!hit || hit.row === null || hit.column === null) return;
      event.stopPropagation();
      editor.open();
    },
    true,
  );
}
