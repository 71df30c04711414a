// A student's work as a zip: `proofs/` as in a handout, and `drafts/`.

import { strToU8, unzipSync, zipSync } from "fflate";
import { type Exercise, exercises, isBlank } from "./course";
import { count } from "./dom";
import { finishedText, passes } from "./judge";
import * as store from "./store";

/** The grader takes no larger answer. */
const LARGEST_ANSWER = 1 << 20;

/** Every exercise's file, blank or not, and every other text. A finished answer goes before a later try. */
export async function pack() {
  const files = new Map<string, string>();
  const drafts: { stage: number; text: string }[] = store.drafts();
  for (const exercise of exercises) {
    const [present, earlier] = [store.answer(exercise), store.read(store.finishedKey(exercise))];
    const best = (await finishedText(exercise)) ?? present;
    files.set(exercise.file, best);
    const other = best === present ? earlier : present;
    if (other !== undefined && other !== best && other !== exercise.blank) drafts.push({ stage: exercise.stage, text: other });
  }
  for (const orphan of store.orphans()) {
    if (files.has(orphan.file)) drafts.push(orphan);
    else files.set(orphan.file, orphan.text);
  }
  drafts.forEach(({ stage, text }, index) => files.set(`drafts/stage${stage}/draft-${index + 1}.proust`, text));
  return zipSync(Object.fromEntries([...files].map(([name, text]) => [name, strToU8(text)]))) as Uint8Array<ArrayBuffer>;
}

/** A file as any editor may have saved it. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, "\n");
}

/**
 * What `path` is in a download, such as `proofs/stage1/a.proust`. It may be under any folder that is not hidden, as a
 * handout's backups are, and a copy's folder may be called `proofs 2` or `proofs - Copy (3)`.
 */
function placeOf(path: string): string | undefined {
  const parts = path.split(/[/\\]/);
  if (parts.some((part) => /^\.[^.]/.test(part) || part === "__MACOSX")) return undefined;
  const found = /(?:^|\/)(proofs|drafts)(?:[ \d()_-]|copy)*(\/stage\d+\/[^/]+\.proust)$/i.exec(parts.join("/"));
  return found ? found[1]!.toLowerCase() + found[2] : undefined;
}

/** Of the texts sent for one exercise, a finished one becomes the answer, and the rest become drafts. */
async function takeIn(exercise: Exercise, texts: string[]): Promise<boolean> {
  const verdicts = await Promise.all(texts.map((text) => passes(exercise, text)));
  const best = texts[verdicts.indexOf(true)] ?? texts[0]!;
  const others = texts.filter((text) => text !== best);
  for (const other of others) store.setAside(exercise.stage, other);
  // This notes the present answer, if it is finished, before it goes.
  await finishedText(exercise);
  if (verdicts.includes(true)) store.write(store.finishedKey(exercise), best);
  return store.replaceAnswer(exercise, best) || others.length > 0;
}

/** Takes in the work in a zip, and says what it did. */
export async function unpack(zip: Uint8Array): Promise<string> {
  const skipped: string[] = [];
  let files;
  try {
    files = unzipSync(zip, {
      filter({ name, originalSize }) {
        if (placeOf(name) && originalSize > LARGEST_ANSWER) skipped.push(name);
        return placeOf(name) !== undefined && originalSize <= LARGEST_ANSWER;
      },
    });
  } catch {
    return "That file cannot be read as a zip. Choose one that this page has downloaded.";
  }
  const sent = new Map<string, string[]>();
  for (const [path, bytes] of Object.entries(files).toSorted(([a], [b]) => a.length - b.length)) {
    sent.set(placeOf(path)!, [...(sent.get(placeOf(path)!) ?? []), decode(bytes)]);
  }
  if (sent.size + skipped.length === 0) return "That zip holds no file of these exercises, so nothing has changed.";
  let [answers, drafts, doubled] = [0, 0, 0];
  const strangers: string[] = [];
  for (const [file, texts] of sent) {
    const exercise = exercises.find((it) => it.file === file);
    const work = texts.filter((text) => (exercise ? !isBlank(exercise, text) : text.trim() !== ""));
    if (work.length === 0) continue;
    if (exercise) {
      answers++;
      if (await takeIn(exercise, work)) doubled++;
      continue;
    }
    if (file.startsWith("proofs/")) {
      strangers.push(file);
      if (store.read(store.answerKey({ file })) === undefined) store.write(store.answerKey({ file }), work[0]);
    } else {
      drafts += work.length;
    }
    const isKept = (text: string) => text === store.read(store.answerKey({ file }));
    for (const text of work.filter((it) => !isKept(it))) store.setAside(store.stageOf(file), text);
  }
  return [
    `Loaded ${count(answers, "answer")}${drafts > 0 ? ` and ${count(drafts, "draft")}` : ""}.`,
    doubled > 0 && `Another text of ${doubled} of the answers is kept among the playground's drafts.`,
    strangers.length > 0 && `Kept ${count(strangers.length, "file")} of no exercise here, such as ${strangers[0]}: see below.`,
    skipped.length > 0 && `Left out ${count(skipped.length, "file")} of over 1 MB, such as ${skipped[0]}.`,
  ].filter(Boolean).join(" ");
}
