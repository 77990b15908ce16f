/** Building elements. Strings become text nodes, so a user's text is never read as HTML. */

/**
 * @param {string} tag
 * @param {object} [attributes] `onclick` and the like are listeners; null and false are left out.
 * @param {...(Node|string|number|null|false|undefined)} children
 */
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children.filter((child) => child != null && child !== false));
  return node;
}

export function button(label, onclick, attributes = {}) {
  return element(
    "button",
    { type: "button", class: "button small", onclick, ...attributes },
    label,
  );
}

/** The elements under `root` that have a `data-part`, by that name. */
export function parts(root) {
  return Object.fromEntries(
    [...root.querySelectorAll("[data-part]")].map((n) => [n.dataset.part, n]),
  );
}

/** Leaves equal text alone, so that a live region does not announce it again. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const drawnFrom = new WeakMap();

/** Rebuild `node` only if `data` has changed, so that a refresh never takes away focus or a click. */
export function redraw(node, data, build) {
  const signature = JSON.stringify(data ?? null);
  if (drawnFrom.get(node) === signature) return false;
  drawnFrom.set(node, signature);
  node.replaceChildren(...build());
  return true;
}
