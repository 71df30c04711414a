// The grader's verdicts. None is stored: progress is worked out from the saved texts.

import { Checker } from "./checker";
import type { Exercise } from "./course";

const checker = new Checker();
const last = new Map<Exercise, { text: string; verdict: ReturnType<typeof ask> }>();

const ask = ({ stage, file, theorem }: Exercise, text: string) => checker.ask("judge", { stage, file, theorem, text });

/** The verdict on `text`, or `undefined` if a newer text has taken its place. */
export function judge(exercise: Exercise, text: string) {
  const known = last.get(exercise);
  if (known?.text === text) return known.verdict;
  const verdict = ask(exercise, text);
  last.set(exercise, { text, verdict });
  verdict.catch(() => last.delete(exercise));
  return verdict;
}
