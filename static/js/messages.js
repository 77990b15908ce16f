/** Carries the server's messages over a page's own reload, since the server says each only once. */

const KEPT = "wasteledger.messages";

export function reloadKeepingMessages() {
  sessionStorage.setItem(KEPT, document.querySelector(".toasts")?.outerHTML ?? "");
  location.reload();
}

export function showKeptMessages() {
  document.querySelector(".topbar").insertAdjacentHTML("afterend", sessionStorage.getItem(KEPT) ?? "");
  sessionStorage.removeItem(KEPT);
}
