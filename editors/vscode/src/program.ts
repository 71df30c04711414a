// Finding the `proust` program.

import { execFile } from "node:child_process";
import { homedir } from "node:os";
import { basename, join, resolve } from "node:path";
import { promisify } from "node:util";

const INSTALL =
  "The proust program was not found. Run “cargo install --path .” in Proust's repository or in your handout, " +
  "or put the program's path in the setting proust.path.";

/** Where to look. VS Code that is started from a menu may not have Cargo's folder on its PATH. */
function candidates(setting: string, folder = homedir()): string[] {
  if (setting === "") return ["proust", join(process.env.CARGO_HOME ?? join(homedir(), ".cargo"), "bin", "proust")];
  if (basename(setting) === setting) return [setting];
  return [resolve(folder, setting.replace(/^~(?=[/\\])/, () => homedir()))];
}

/** The program that `setting` names, once it has taken these `options`. An error says what to do. */
export async function findProgram(setting: string, folder: string | undefined, options: string[]): Promise<string> {
  for (const program of candidates(setting.trim(), folder)) {
    try {
      // Windows also looks for a program in the current folder, so that is not the open one.
      const trial = promisify(execFile)(program, ["lsp", ...options], { cwd: homedir(), timeout: 30_000 });
      trial.child.stdin?.end();
      await trial;
      return program;
    } catch (error) {
      const { code, stderr, message } = error as { code: unknown; stderr?: string; message: string };
      // A server whose input ends before it is shut down exits with 1.
      if (code === 1 && !stderr) return program;
      if (code !== "ENOENT") {
        throw new Error(`${program} does not run with your Proust settings: ${stderr || message}`, { cause: error });
      }
    }
  }
  throw new Error(setting.trim() === "" ? INSTALL : `The setting proust.path is “${setting}”, but no program is there.`);
}
