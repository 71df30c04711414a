// How safe the visitor's work is: whether the browser has promised to keep it, and when it was last downloaded.

import { byId } from "./dom";
import * as store from "./store";

let hasAsked = false;

/** Asks the browser not to delete the site's storage. Firefox asks the visitor, so this waits until there is work. */
export function askToKeep() {
  if (!hasAsked) void navigator.storage?.persist?.().then(showKeeping, () => undefined);
  hasAsked = true;
}

/** Notes that the work has just been downloaded. */
export function noteDownload() {
  store.write("downloaded", String(Date.now()));
  void showKeeping();
}

/** Says where the work is kept, and for how long. */
export async function showKeeping() {
  const isPromised = await navigator.storage?.persisted?.().catch(() => false);
  const time = Number(store.read("downloaded"));
  const when = time ? new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "never";
  const risk = isPromised
    ? "The browser has agreed to keep it until you clear its data."
    : "The browser has not agreed to keep it for good: Safari may delete it after a week away.";
  byId("keeping").textContent =
    `Your work is kept in this browser only. ${risk} Download it to be safe, to hand it in, or to go on elsewhere. ` +
    `Last downloaded: ${when}.`;
}
