// Work kept in the browser: an entry for each text, so that two tabs do not overwrite each other.

import { type Exercise, exercises, isBlank } from "./course";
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

/** The keys that start with `kind`, without that. */
function keysOf(kind: string): string[] {
  const kept = Object.keys(storage() ?? {}).filter((key) => key.startsWith(PREFIX));
  const keys = new Set([...kept.map((key) => key.slice(PREFIX.length)), ...unsaved.keys()]);
  return [...keys].filter((key) => key.startsWith(kind)).map((key) => key.slice(kind.length));
}

const FILE = "file:";
const FINISHED = "finished:";

/** The key of the answer to `exercise`. */
export const answerKey = ({ file }: { file: string }) => FILE + file;

/** The key of the last text that was a finished answer to `exercise`. */
export const finishedKey = ({ file }: { file: string }) => FINISHED + file;

/** The answer to `exercise`, or else its blank. */
export function answer(exercise: Exercise): string {
  const text = read(answerKey(exercise));
  return text === undefined || isBlank(exercise, text) ? exercise.blank : text;
}

/** The answers to exercises that the site does not have, as after it was built anew. */
export function orphans(): { file: string; stage: number; text: string }[] {
  const files = new Set([...keysOf(FILE), ...keysOf(FINISHED)]);
  const lost = [...files].filter((file) => !exercises.some((it) => it.file === file)).toSorted();
  return lost.flatMap((file) => {
    const texts = new Set([read(finishedKey({ file })), read(answerKey({ file }))].filter((it) => it !== undefined));
    return [...texts].map((text) => ({ file, stage: stageOf(file), text }));
  });
}

/** The stage of a path such as `proofs/stage2/…`. */
export const stageOf = (path: string) => Number(/stage(\d+)\/[^/]*$/.exec(path)?.[1] ?? 1);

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
  return keysOf(DRAFT).map((id) => ({ ...draft(id)!, id })).toSorted((a, b) => b.time - a.time);
}

/** Keeps `text` as a new draft, unless a draft has it already. */
export function setAside(stage: number, text: string) {
  if (!drafts().some((it) => it.text === text)) keepDraft(stage, text);
}

/** Sets the answer to `exercise`. If that replaces work, it becomes a draft, and the result is true. */
export function replaceAnswer(exercise: Exercise, text: string): boolean {
  const old = answer(exercise);
  const isWork = old !== text && old !== exercise.blank;
  if (isWork) setAside(exercise.stage, old);
  write(answerKey(exercise), text === exercise.blank ? undefined : text);
  return isWork;
}
