// Work kept in the browser: an entry for each text, so that two tabs do not overwrite each other.

import type { Exercise } from "./course";
import { byId } from "./dom";

/** Sites in other folders of one host share its storage. */
const PREFIX = `proust:${new URL(".", location.href).pathname}:`;

/** What the browser refused to keep. It lasts until the page is closed. */
const unsaved = new Map<string, string>();

function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

/** The entry under `key`. */
export const read = (key: string) => unsaved.get(key) ?? storage()?.getItem(PREFIX + key) ?? undefined;

/** Sets an entry, or removes it. The page shows a warning while any is not really kept. */
export function write(key: string, value: string | undefined) {
  unsaved.delete(key);
  try {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, value);
  } catch {
    if (value !== undefined) unsaved.set(key, value);
  }
  byId("unsaved").hidden = unsaved.size === 0;
}

/** Calls `listener` with the key of each entry that another tab changes. */
export function onChange(listener: (key: string) => void) {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(PREFIX)) listener(key.slice(PREFIX.length));
  });
}

addEventListener("beforeunload", (event) => {
  if (unsaved.size > 0) event.preventDefault();
});

/** The key of the answer to `exercise`. */
export const answerKey = (exercise: Exercise) => `file:${exercise.file}`;

/** The answer to `exercise`, or else its blank. */
export const answer = (exercise: Exercise) => read(answerKey(exercise)) ?? exercise.blank;

/** A text of the playground. `time` is that of its last change. */
export interface Draft {
  stage: number;
  text: string;
  time: number;
}

const DRAFT = "draft:";

/** The key of the draft `id`. */
export const draftKey = (id: string) => DRAFT + id;

/** The draft `id`, if this browser has it. */
export const draft = (id: string): Draft | undefined => JSON.parse(read(draftKey(id)) ?? "null") ?? undefined;

/** Keeps a draft, under a new id if none is given, and returns the id. */
export function keepDraft(stage: number, text: string, id = Math.random().toString(36).slice(2, 10)): string {
  write(draftKey(id), JSON.stringify({ stage, text, time: Date.now() }));
  return id;
}

/** All drafts with their ids, the latest first. */
export function drafts(): (Draft & { id: string })[] {
  const kept = Object.keys(storage() ?? {}).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...kept.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  const ids = [...keys].filter((key) => key.startsWith(DRAFT)).map((key) => key.slice(DRAFT.length));
  return ids.map((id) => ({ ...draft(id)!, id })).toSorted((a, b) => b.time - a.time);
}

/** Sets the answer to `exercise`. If that replaces work, it becomes a draft, and the result is true. */
export function replaceAnswer(exercise: Exercise, text: string): boolean {
  const old = answer(exercise);
  const isWork = old !== text && old !== exercise.blank;
  if (isWork) keepDraft(exercise.stage, old);
  write(answerKey(exercise), text === exercise.blank ? undefined : text);
  return isWork;
}
