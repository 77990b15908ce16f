/** A preview's mapping, arranged for looking up. Its JSON is in inventory/workbooks/tables/protocol.py. */

import { _ } from "../text.js";
import { columnLetters } from "./cells.js";

export const ALL_ROWS = "*";
export const CONTAINS = "contains:";

function inLines(questions) {
  const lines = [];
  for (const question of questions) {
    if (question.beside && lines.length) lines.at(-1).push(question);
    else lines.push([question]);
  }
  return lines;
}

export class Mapping {
  #questions;
  #rowsRead;
  #openCells;

  constructor(preview) {
    this.table = preview.table;
    this.questions = preview.questions;
    this.#questions = new Map(preview.questions.map((question) => [question.key, question]));
    this.#rowsRead = new Set(this.table.first_rows_read);
    this.lastHeadingRow = this.table.heading_rows.at(-1) ?? 0;
    // Where years run down, an indicator has many scattered rows, and only the panel lists it.
    const besideRows = this.table.years_run === "down" ? [] : this.#fieldsOn("row");
    this.rowFields = new Map(besideRows.map((field) => [field.row, field]));
    this.valuesField = this.#fieldsOn("values").find((field) => field.meaning_key || field.meaning);
    /** The open questions. One that stands `beside` another is a second way to answer that. */
    this.open = inLines(preview.questions.filter((question) => question.open));
    const aboutCells = this.open.flat().filter(({ key }) => !this.fieldOf(key));
    this.#openCells = new Set(aboutCells.map(({ cell }) => cell));
    this.columnFields = new Map();
    for (const field of this.#fieldsOn("column").filter(({ column }) => column !== this.valuesField?.column)) {
      this.columnFields.set(field.column, [...(this.columnFields.get(field.column) ?? []), field]);
    }
  }

  #fieldsOn(axis) {
    return this.table.fields.filter((field) => field.axis === axis);
  }

  question(key) {
    return this.#questions.get(key);
  }

  /** The field that a question is about, if any. */
  fieldOf(key) {
    return this.table.fields.find((field) => [field.meaning_key, field.unit_key, field.filter_key].includes(key));
  }

  /** Whether the grid has a place for a field's chips. */
  hasChips(field) {
    return field === this.valuesField || this.rowFields.get(field.row) === field || Boolean(this.columnFields.get(field.column)?.includes(field));
  }

  /** The fields of indicators that have no row of their own. */
  get indicators() {
    return this.#fieldsOn("row").filter((field) => !this.hasChips(field));
  }

  isFilter(key) {
    return this.fieldOf(key)?.filter_key === key;
  }

  isMeaning(key) {
    return this.fieldOf(key)?.meaning_key === key;
  }

  /** The field of a column, in the block that `row` is in. */
  columnField(column, row) {
    const fields = this.columnFields.get(column) ?? [];
    return fields.findLast((field) => field.row <= row) ?? fields[0];
  }

  /** The field that says what a cell means. */
  fieldAt(row, column) {
    const field = this.columnField(column, row);
    if (field && !this.rowFields.has(row)) return field;
    if (this.rowFields.get(row)?.column === column) return this.rowFields.get(row);
    return field ?? this.rowFields.get(row) ?? this.valuesField;
  }

  /** Whether no open question, other than about one row or cell, can change the values. */
  get areValuesSettled() {
    return !this.hasRepeats && this.open.flat().every(({ key }) => /^(row|cell|sum):/.test(key));
  }

  /** Whether amounts of the same year wait to be added up, or to be answered for one by one. */
  get hasRepeats() {
    return this.question("repeats")?.answer === "mend" && this.open.some(([{ key }]) => key.startsWith("row:"));
  }

  /** Until the source is known, a column without a meaning may still get one. */
  get waitsForSource() {
    return Boolean(this.question("source")?.open);
  }

  get isFiltered() {
    return this.table.rows_filtered_out > 0;
  }

  /** The headings, and the first rows that the filters keep. */
  get rowsKept() {
    const top = Array.from({ length: this.lastHeadingRow }, (unused, at) => at + 1);
    return [...new Set([...top, ...this.table.first_rows_read])];
  }

  /** What is done with a cell: an area's `use`, "open", or "" where that is not known. */
  useOf(row, column) {
    if (this.#openCells.has(`${columnLetters(column)}${row}`)) return { use: "open", reason: "" };
    const area = this.table.areas.findLast(
      ({ top, left, bottom, right }) => top <= row && row <= bottom && left <= column && column <= right,
    );
    if (area?.use === "headings") return area;
    if (this.isFiltered && row > this.lastHeadingRow && !this.#rowsRead.has(row)) {
      const { first_rows_read: listed, rows_read: count } = this.table;
      if (listed.length >= count || row < listed.at(-1)) {
        return { use: "left out", reason: area?.reason || _("A filter leaves this row out.") };
      }
      if (area?.use !== "left out") return { use: "", reason: "" };
    }
    const field = this.fieldAt(row, column);
    if (field?.state === "open" && row >= field.row && (field.axis === "column" || area?.use !== "labels")) {
      return { use: "open", reason: "" };
    }
    if (!area || (this.waitsForSource && field?.state === "left out" && row >= field.row)) return { use: "", reason: "" };
    return area;
  }
}
