// A student's work as a zip, laid out as in a handout.

import { strToU8, unzipSync, zipSync } from "fflate";
import type { Exercise } from "./course";
import { count } from "./dom";
import * as store from "./store";

/** The grader takes no larger answer. */
const LARGEST_ANSWER = 1 << 20;

/** Every exercise's file, blank or not. */
export function pack(exercises: Exercise[]) {
  const files = exercises.map((it) => [it.file, strToU8(store.answer(it))]);
  return zipSync(Object.fromEntries(files)) as Uint8Array<ArrayBuffer>;
}

/** A file as any editor may have saved it. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
}

/** Takes in the answers in a zip, under any folder, and says what it did. */
export function unpack(zip: Uint8Array, exercises: Exercise[]): string {
  const owner = (path: string) => exercises.find((it) => `/${path.replaceAll("\\", "/")}`.endsWith(`/${it.file}`));
  const skipped: string[] = [];
  let files;
  try {
    files = unzipSync(zip, {
      filter({ name, originalSize }) {
        const isTaken = owner(name) !== undefined && originalSize <= LARGEST_ANSWER;
        if (!isTaken && /proofs[/\\]stage\d+[/\\][^.]+\.proust$/.test(name)) skipped.push(name);
        return isTaken;
      },
    });
  } catch {
    return "That file cannot be read as a zip. Choose one that this page has downloaded.";
  }
  if (Object.keys(files).length === 0) return "That zip holds no file of these exercises, so nothing has changed.";
  const [loaded, replaced] = [new Set(), new Set()];
  for (const [path, bytes] of Object.entries(files)) {
    const [exercise, text] = [owner(path)!, decode(bytes)];
    if (text === exercise.blank) continue;
    loaded.add(exercise);
    if (store.replaceAnswer(exercise, text)) replaced.add(exercise);
  }
  return [
    `Loaded ${count(loaded.size, "answer")}.`,
    replaced.size > 0 && `Your earlier text of ${replaced.size} of them is kept among the playground's drafts.`,
    skipped.length > 0 && `Left out ${count(skipped.length, "file")}, too large or of no exercise here, such as ${skipped[0]}.`,
  ].filter(Boolean).join(" ");
}
