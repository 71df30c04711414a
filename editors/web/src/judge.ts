// The grader's verdicts. None is stored: progress is worked out from the saved texts.

import { Checker } from "./checker";
import type { Exercise } from "./course";
import * as store from "./store";

const checker = new Checker();
const last = new Map<string, { text: string; verdict: ReturnType<typeof ask> }>();

const ask = ({ stage, theorem }: Exercise, file: string, text: string) => checker.ask("judge", { stage, file, theorem, text });

/** The verdict on `text`, or `undefined` if a newer text of the same `file` has taken its place. */
export function judge(exercise: Exercise, text: string, file = exercise.file) {
  const known = last.get(file);
  if (known?.text === text) return known.verdict;
  const verdict = ask(exercise, file, text);
  last.set(file, { text, verdict });
  verdict.then((found) => found ?? Promise.reject()).catch(() => last.get(file)?.text === text && last.delete(file));
  return verdict;
}

/** Whether `text` is a finished answer. This does not disturb the question about the text on the desk. */
export const passes = async (exercise: Exercise, text: string) =>
  (await judge(exercise, text, `${exercise.file}\n${text}`).catch(() => undefined))?.objection === null;

/** The visitor's finished answer: the present one, or else the last that was finished, if it still is. */
export async function finishedText(exercise: Exercise): Promise<string | undefined> {
  const [present, earlier] = [store.answer(exercise), store.read(store.finishedKey(exercise))];
  if (present !== exercise.blank && (await passes(exercise, present))) {
    if (earlier === undefined) store.write(store.finishedKey(exercise), present);
    return present;
  }
  return earlier !== undefined && (await passes(exercise, earlier)) ? earlier : undefined;
}
