/** The answers given so far, and the preview that the server makes of them. */

import { get, write } from "../api.js";
import { pauses } from "../inventory/waiting.js";
import { reloadKeepingMessages } from "../messages.js";

const isBeingRead = ({ status }) => status === "queued" || status === "running";
// These are about the file. All other answers are about the places of one sheet.
const OF_THE_FILE = ["encoding", "year"];

export class Session {
  /** The latest preview, or null before the first. */
  preview = null;
  options = { choices: {}, correct: [] };
  /** "reading", "applying", or "" while the preview is that of the answers. */
  work = "reading";
  error = "";
  #earlier = [];
  #isOutdated = false;

  constructor(url, onChange) {
    this.url = url;
    this.onChange = onChange;
  }

  get canUndo() {
    return this.#earlier.length > 0 && this.work !== "applying";
  }

  start() {
    return this.#run("reading", async () => {
      await this.#wait();
      const { choices = {}, correct = [] } = this.preview.options;
      this.options = { choices, correct };
    });
  }

  answer(key, value) {
    const given = Object.entries(this.options.choices);
    const kept = key === "sheet" ? given.filter(([each]) => OF_THE_FILE.includes(each)) : given;
    this.#change({ choices: { ...Object.fromEntries(kept), [key]: value } });
  }

  correct(keys) {
    this.#change({ correct: keys });
  }

  undo() {
    if (!this.canUndo) return;
    this.options = this.#earlier.pop();
    this.update();
  }

  /** Read the file again. Answers that are given meanwhile go together in the next reading. */
  update() {
    this.#isOutdated = true;
    if (this.work) this.onChange();
    else this.#run("reading", async () => {});
  }

  apply() {
    if (this.work) return;
    const { revision } = this.preview;
    this.#run("applying", () => this.#send("PATCH", this.url, { ...this.options, revision, apply: true }));
  }

  forgetRemembered() {
    if (!this.work) this.#run("reading", () => this.#send("DELETE", `${this.url}remembered/`));
  }

  #change(options) {
    if (this.work === "applying") return;
    this.#earlier.push(this.options);
    this.options = { ...this.options, ...options };
    this.update();
  }

  async #run(work, first) {
    [this.work, this.error] = [work, ""];
    this.onChange();
    try {
      await first();
      while (this.#isOutdated) {
        this.#isOutdated = false;
        await this.#send("PATCH", this.url, this.options);
      }
    } catch (error) {
      this.error = error.message;
    }
    this.work = "";
    this.onChange();
  }

  async #send(method, url, body) {
    try {
      await write(method, url, body);
    } catch (error) {
      if (error.status !== 409) throw error;
      // A colleague is having it read. Our answers go next, and nothing is applied unseen.
      this.#isOutdated = true;
    }
    await this.#wait();
  }

  async #wait() {
    for await (const pause of pauses()) {
      const upload = await get(this.url).catch((error) => {
        if (!error.passing) throw error;
      });
      if (!upload || isBeingRead(upload)) continue;
      if (upload.status === "ready" && upload.table) {
        this.preview = upload;
        return;
      }
      // It is imported, or it is no table: another page shows that, and this one ends here.
      reloadKeepingMessages();
      await new Promise(() => {});
    }
  }
}
