/** Calls to the JSON API, as the signed-in user. */

import { _ } from "./text.js";

const TIMEOUT_MS = 60_000;

/** A call that failed. `status` is 0 where no answer came; `body` is the API's error, if any. */
export class ApiError extends Error {
  constructor(status, body = {}) {
    const fallback = status ? _("The server answered {status}.", { status }) : _("The server cannot be reached.");
    super(body.message ?? body.detail ?? fallback);
    this.status = status;
    this.body = body;
  }

  /** Whether the same call may succeed later. */
  get passing() {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

async function call(url, options) {
  let response, text;
  try {
    response = await fetch(url, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });
    text = await response.text();
  } catch {
    throw new ApiError(0);
  }
  const isJson = text && response.headers.get("Content-Type")?.includes("json");
  const body = isJson ? JSON.parse(text) : {};
  if (!response.ok) throw new ApiError(response.status, body);
  return body;
}

/** @param {[string, string|number][]} [query] Pairs, since a name may repeat. */
export function get(url, query = []) {
  const address = query.length ? `${url}?${new URLSearchParams(query)}` : url;
  return call(address, { headers: { Accept: "application/json" }, cache: "no-store" });
}

const tokenIn = (page) => page.querySelector('meta[name="csrf-token"]');

/** Signing in again in another tab changes the token, and reloading would lose unsaved edits. */
async function renewToken() {
  const html = await fetch(location.href).then(
    (response) => response.text(),
    () => "",
  );
  const fresh = tokenIn(new DOMParser().parseFromString(html, "text/html"));
  if (fresh) tokenIn(document).content = fresh.content;
}

export const post = (url, body) => write("POST", url, body);

export async function write(method, url, body = {}) {
  const send = () => {
    const headers = {
      Accept: "application/json",
      "Content-Type": "application/json",
      "X-CSRFToken": tokenIn(document)?.content ?? "",
    };
    return call(url, { method, headers, body: JSON.stringify(body) });
  };
  try {
    return await send();
  } catch (error) {
    if (error.status !== 403) throw error;
    await renewToken();
    return send();
  }
}
