/** Waits for the worker. */

import { get } from "../api.js";
import { reloadKeepingMessages } from "../messages.js";

const SLOW_AFTER_MS = 20_000;

/** Pauses that start short, for work that is done at once, and grow to two seconds. */
export async function* pauses() {
  for (let pause = 100; ; pause = Math.min(pause * 1.4, 2000)) {
    yield await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/** Reloads the page once the answer at `url` is `finished`. A lost server is simply asked again. */
export async function reloadWhen(element, url, finished) {
  setTimeout(() => element.querySelector("[data-slow]")?.removeAttribute("hidden"), SLOW_AFTER_MS);
  for await (const pause of pauses()) {
    const done = await get(url).then(finished, (error) => !error.passing);
    if (done) return reloadKeepingMessages();
  }
}
