import assert from "node:assert/strict";
import { test } from "node:test";

import { _, ngettext, pgettext, sentences } from "../../static/js/text.js";

test("counts take their plural", () => {
  assert.equal(ngettext("{count} cell", "{count} cells", 1), "1 cell");
  assert.equal(ngettext("{count} cell", "{count} cells", 1200), "1,200 cells");
});

test("a slot's value is not read as a pattern", () => {
  assert.equal(_("{a} and {b}", { a: "{b} $&", b: 0 }), "{b} $& and 0");
});

test("a translation may order the slots in its own way", (context) => {
  globalThis.django = { gettext: () => "{b}, {a}", pgettext: (meaning) => `${meaning} {a}` };
  context.after(() => delete globalThis.django);
  assert.equal(_("{a} and {b}", { a: 1, b: 2 }), "2, 1");
  assert.equal(pgettext("verb", "Answer {a}", { a: 1 }), "verb 1");
});

test("absent sentences leave no gap", () => {
  assert.equal(sentences("One.", undefined, "", "Two."), "One. Two.");
});
