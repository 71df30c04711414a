// What the checker is asked, and what it answers: see support/site/src/request.rs.

/** What an exercise asks for. It has more fields, for the judge. */
export interface Theorem {
  statement: string;
  given: string;
  tests: [input: string, result: string][];
}

/** A line and a column, both from 0. */
export interface Position {
  line: number;
  character: number;
}

/** A stretch of the text. */
export interface Range {
  start: Position;
  end: Position;
}

/** Text to put in place of a stretch. */
export interface Edit {
  range: Range;
  newText: string;
}

/** An error (severity 1), a warning (2), or something that is still open (3). */
export interface Diagnostic {
  range: Range;
  severity: 1 | 2 | 3 | 4;
  code?: string;
  message: string;
  /** The message without the goal and its context, if it has those. */
  data?: { brief: string };
}

/** What came of one command. One that `asks` is run for its output. */
export interface Result {
  range: Range;
  status: "ok" | "open" | "error";
  output: string;
  asks: boolean;
}

/** All that is known of a text. The tokens are the Language Server Protocol's. */
export interface Report {
  legend: string[];
  tokens: { data: number[] };
  diagnostics: Diagnostic[];
  answers: Result[];
}

/** An open goal, with its newest hypothesis first. */
export interface Goal {
  number: number;
  type: string;
  computes_to?: string;
  context: { name: string; type: string; value?: string }[];
  /** Why it has no proof, if that is known. Only the site's checker says. */
  countermodel?: string | null;
}

/** The parameters of what is being applied. Each label is a start and an end in the whole one. */
export interface SignatureHelp {
  signatures: { label: string; parameters: { label: [number, number] }[] }[];
  activeParameter: number;
}

/** What stands beside the text, for one place of the cursor. */
export interface Look {
  goals: Goal[];
  tree: { svg: string } | { refusal: string } | null;
  actions: { title: string; edits: Edit[] }[];
}

/** A way to type a symbol, such as `\forall`. */
export interface Shorthand {
  typed: string;
  symbol: string;
  stage: number;
}

/** A form, predefined name, command or tactic, which `stage` brings. */
export interface Entry {
  name: string;
  usage: string;
  rule: string;
  example: string;
  stage: number;
}

/** What a stage lets one write, under headings. */
export type Reference = [heading: string, entries: Entry[]][];

/** For each question: what it needs besides the text, and its answer. */
export interface Questions {
  check: [object, Report];
  look: [{ at: Position; terms: boolean }, Look];
  hover: [{ at: Position }, { contents: { value: string }; range: Range } | null];
  complete: [{ at: Position }, { items: { label: string; detail: string; textEdit: Edit }[] } | null];
  judge: [{ file: string; theorem: Theorem }, { objection: string | null }];
  signature: [{ at: Position }, SignatureHelp | null];
  commands: [object, [firstByte: number, endByte: number][]];
  slides: [object, { page: string; soFar: string[] }];
  symbols: [object, Shorthand[]];
  reference: [object, Reference];
}

/**
 * The text that a question is about, and the commands that have run `before` it. With `holes`, a stage
 * that has no holes still shows goals.
 */
export interface Subject {
  stage: number;
  text: string;
  before?: string;
  holes?: boolean;
}

/** What the worker sends back. After a `crash` it is of no more use. */
export type Reply = { answer: unknown } | { refusal: string } | { crash: "stack" | "other" };
