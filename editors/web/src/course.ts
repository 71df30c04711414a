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
}

/** A stage of the course. Its lecture is the example named `walkthrough`. */
export interface Stage {
  number: number;
  name: string;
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

/** The stages of this site, from stage 1. */
export async function loadStages(): Promise<Stage[]> {
  return JSON.parse(new TextDecoder().decode(await download("course.json"))).stages;
}
