// What `cargo homework site` writes into course.json.

import type { Theorem } from "./protocol";

/** A proof exercise. `blank` is its file as it is handed out. */
export interface Exercise {
  id: string;
  title: string;
  stage: number;
  file: string;
  points: number;
  task: string;
  hints: string[];
  theorem: Theorem;
  blank: string;
  /** The anchor of the chapter's section that it follows. */
  section: string;
  /** Whether grading tries inputs that the site does not hold. */
  hasUnseen: boolean;
}

/** What stands under one heading of a chapter. One that is `folded` is for those who build the checker. */
export interface Section {
  anchor: string;
  title: string;
  html: string;
  folded: boolean;
}

/** A stage of the course. Its lecture is the example named `walkthrough`. */
export interface Stage {
  number: number;
  name: string;
  sections: Section[];
  examples: { name: string; text: string }[];
  exercises: Exercise[];
}

/** `Stage 3: holes` */
export const titleOf = (stage: Stage) => `Stage ${stage.number}: ${stage.name}`;

/** One of the site's own files. */
export async function download(file: string): Promise<ArrayBuffer> {
  const response = await fetch(file, { cache: "no-cache" }).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  const advice =
    location.protocol === "file:"
      ? "Open this folder through a web server, such as `python3 -m http.server`."
      : "Check the connection, and reload the page.";
  throw new Error(`Cannot load ${file}. ${advice}`);
}

/** The stages of this site, from stage 1, and all their exercises. Both are empty until it is loaded. */
export const stages: Stage[] = [];
export const exercises: Exercise[] = [];

/** Fetches the course. */
export async function loadCourse() {
  stages.push(...JSON.parse(new TextDecoder().decode(await download("course.json"))).stages);
  exercises.push(...stages.flatMap((it) => it.exercises));
}

/** `text` without its comments and white space. */
const essence = (text: string) => text.replace(/;.*|\s/g, "");

/** Whether `text` is the file as it is handed out, but for the comment that words its task. */
export function isBlank({ blank }: Exercise, text: string): boolean {
  const body = (file: string) => file.replace(/^; Exercise .*\n(?:;.*\n)*/, "").trim();
  return body(text) === body(blank);
}

/** Whether `text` has the statement of this exercise, and what it gives. After a colon a statement needs no brackets. */
export function isAbout({ theorem: { statement, given } }: Exercise, text: string): boolean {
  const whole = essence(text);
  const has = (part: string) => whole.includes(essence(part));
  return (has(statement) || has(`:${statement.slice(1)}`)) && given.split(/\n(?=\()/).every(has);
}
