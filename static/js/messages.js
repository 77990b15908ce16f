/** The server says a message once, so a page that reloads by itself must carry it over. */

const KEPT = "wasteledger.messages";

export function reloadKeepingMessages() {
  sessionStorage.setItem(KEPT, document.querySelector(".toasts")?.outerHTML ?? "");
  location.reload();
}

export function showKeptMessages() {
  document.querySelector(".topbar").insertAdjacentHTML("afterend", sessionStorage.getItem(KEPT) ?? "");
  sessionStorage.removeItem(KEPT);
}
