import assert from "node:assert/strict";
import { test } from "node:test";

import { ApiError } from "../../static/js/api.js";
import { withoutBlankTicks } from "../../static/js/sheet/edits.js";
import { Saves } from "../../static/js/sheet/saves.js";

const cell = (year, entry) => ({ source: 1, quantity: "population", year, entry });
const edit = (cell, input, seen = 1) => ({ cell, input, seen, sheet: "activity", name: "C12" });

/** A Saves whose server gives `answers` in turn, and otherwise accepts. `sent` has the requests. */
function connect(...answers) {
  const sent = [];
  let revision = 1;
  const saves = new Saves(async (path, { edits = [] } = {}) => {
    sent.push({ path, edits });
    const answer = answers.shift();
    if (answer instanceof Error) throw answer;
    const entries = edits.map(({ input }) => ({ number: Number(input) }));
    return { change_set: ++revision, revision, created: [], entries, ...answer };
  });
  const expected = () => sent.flatMap(({ edits }) => edits.map((each) => each.expected));
  return { saves, sent, expected };
}

test("retyping a cell before it is refreshed expects one's own value", async () => {
  const { saves, expected } = connect();
  saves.save([edit(cell(1950), "1")]);
  await saves.save([edit(cell(1950), "2")]);
  assert.deepEqual(expected(), [null, { number: 1 }]);
});

test("a colleague's value, once seen, is expected in place of one's own", async () => {
  const { saves, expected } = connect();
  await saves.save([edit(cell(1950), "1")]);
  await saves.save([edit(cell(1950, { number: 7 }), "2", 3)]);
  assert.deepEqual(expected().at(-1), { number: 7 });
});

test("typing straight after an undo expects what the undo brought back", async () => {
  const { saves, expected } = connect();
  await saves.save([edit(cell(1950, { number: 5 }), "1")]);
  saves.undo();
  await saves.save([edit(cell(1950, { number: 1 }), "2", 2)]);
  assert.deepEqual(expected().at(-1), { number: 5 });
});

test("redo reverts the undo, and a new edit ends the chance of it", async () => {
  const { saves, sent } = connect();
  await saves.save([edit(cell(1950), "1")]);
  await Promise.all([saves.undo(), saves.redo(), saves.undo()]);
  assert.deepEqual(
    sent.slice(1).map(({ path }) => path),
    [2, 3, 4].map((id) => `changes/${id}/revert/`),
  );
  await saves.save([edit(cell(1951), "1")]);
  assert.equal(saves.canRedo, false);
});

test("a refused value is held and the rest of its paste is saved", async () => {
  const { saves, sent } = connect(new ApiError(400, { errors: [{ index: 1, message: "No." }] }));
  await saves.save([edit(cell(1950), "1"), edit(cell(1951), "?"), edit(cell(1952), "3")]);
  assert.deepEqual(
    sent[1].edits.map(({ year }) => year),
    [1950, 1952],
  );
  assert.equal(saves.editAt(cell(1951), 99).message, "No.");
  await saves.undo();
  assert.deepEqual(saves.held, []);
});

test("resending replaces only the value that the user was shown", async () => {
  const errors = [{ index: 0, current: { number: 7 }, shown: "7", by: "Ana" }];
  const { saves, expected } = connect(new ApiError(409, { errors }));
  await saves.save([edit(cell(1950), "1")]);
  await saves.resend(saves.held);
  assert.deepEqual(expected(), [null, { number: 7 }]);
});

test("edits outlast a lost connection, in their order", async () => {
  const { saves, sent } = connect(new ApiError(0));
  saves.save([edit(cell(1950), "1")]);
  await saves.save([edit(cell(1951), "2")]);
  assert.deepEqual(
    sent.map(({ edits }) => edits[0].input),
    ["1", "1", "2"],
  );
  assert.deepEqual(saves.waiting, []);
});

test("an edit that the server always fails on can be skipped", async () => {
  const { saves, sent } = connect(new ApiError(500));
  saves.save([edit(cell(1950), "1")]);
  setTimeout(() => saves.queue.giveUp());
  await saves.save([edit(cell(1951), "2")]);
  assert.equal(sent.length, 2);
  assert.equal(saves.editAt(cell(1950), 99).status, "refused");
});

test("a saved edit is shown until the sheet has caught up with it", async () => {
  const { saves } = connect();
  await saves.save([edit(cell(1950), "1")]);
  assert.equal(saves.editAt(cell(1950), 1).input, "1");
  assert.equal(saves.editAt(cell(1950), 2), undefined);
});

test("a new row waits for its name, and is then one source", async () => {
  const { saves, sent } = connect({ created: [7] });
  const draft = { id: 1, kind: "landfill", source: null };
  await saves.save([edit({ draft, quantity: "opened" }, "1990", 0)]);
  saves.save([edit({ draft, quantity: "name" }, "Hill Road", 0)]);
  await saves.save([edit({ draft, quantity: "closed" }, "2010", 0)]);
  const targets = sent.map(({ edits }) => edits.map((each) => each.source ?? each.new));
  assert.deepEqual(targets, [Array(2).fill({ kind: "landfill", row: 0 }), [7]]);
});

test("the blanks beside a pasted tick are left out", () => {
  const tick = (choice, input) => edit({ source: 1, quantity: "device", tick: choice }, input);
  const kept = withoutBlankTicks([tick("flare", "x"), tick("engine", "")], () => true);
  assert.deepEqual(
    kept.map(({ cell }) => cell.tick),
    ["flare"],
  );
});

test("a paste with the other decimal mark is sent as it came, and kept with the user's", async () => {
  const bodies = [];
  const post = async (path, body) => {
    bodies.push(body);
    if (bodies.length === 1) throw new ApiError(409, { question: { field: "decimal_mark" } });
    throw new ApiError(400, { message: "No." });
  };
  const saves = new Saves(post, async () => ",");
  const name = { source: 1, quantity: "name", format: "text" };
  await saves.save([edit(cell(1950), "2.497"), edit(name, "Cell 1.2")], {}, ".");
  await saves.resend(saves.held);
  assert.deepEqual(
    bodies.map((body) => [body.decimal_mark, ...body.edits.map(({ input }) => input)]),
    [
      [".", "2.497", "Cell 1.2"],
      [",", "2.497", "Cell 1.2"],
      [".", "2,497", "Cell 1.2"],
    ],
  );
});
