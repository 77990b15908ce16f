/** Writes to the server one at a time and in order, waiting out a lost connection. */

const RETRY_MS = [500, 1000, 2000, 4000];

export class WriteQueue {
  /** The error that holds the queue up, if any. */
  obstacle = null;
  #tasks = [];
  #wake = () => {};
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
  }

  get busy() {
    return this.#tasks.length > 0;
  }

  /** `task` is run again for as long as it throws an error that may pass. */
  add(task) {
    return new Promise((resolve, reject) => {
      this.#tasks.push({ task, resolve, reject });
      if (this.#tasks.length === 1) this.#run();
      this.#onChange();
    });
  }

  retryNow() {
    this.#wake(true);
  }

  /** Fail the task that holds the queue up, in case the server will never take it. */
  giveUp() {
    this.#wake(false);
  }

  async #run() {
    while (this.busy) {
      const { task, resolve, reject } = this.#tasks[0];
      await this.#persist(task).then(resolve, reject);
      this.#tasks.shift();
      this.obstacle = null;
      // Let the loop end before listeners run, since they may add a task and start another.
      queueMicrotask(this.#onChange);
    }
  }

  async #persist(task) {
    for (let attempt = 0; ; attempt++) {
      try {
        return await task();
      } catch (error) {
        if (!error.passing) throw error;
        this.obstacle = error;
        this.#onChange();
      }
      const again = await new Promise((resolve) => {
        this.#wake = resolve;
        setTimeout(resolve, RETRY_MS[attempt] ?? RETRY_MS.at(-1), true);
      });
      if (!again) throw this.obstacle;
    }
  }
}
