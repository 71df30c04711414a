// Starts `proust lsp`, and starts it again when a setting changes.

import { homedir } from "node:os";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { GoalsPanel } from "./goals";
import { findProgram } from "./program";
import { expandSymbols } from "./symbols";

let client: LanguageClient | undefined;

const running = () => (client?.isRunning() ? client : undefined);

async function complain(message: string) {
  const choice = await window.showErrorMessage(message, "Open Settings", "Try Again");
  if (choice === "Open Settings") await commands.executeCommand("workbench.action.openSettings", "proust.");
  if (choice === "Try Again") await commands.executeCommand("proust.restart");
}

async function start(goals: GoalsPanel) {
  await deactivate();
  const settings = workspace.getConfiguration("proust");
  const stage = settings.get("stage", 0);
  const options = stage > 0 ? ["--stage", String(stage)] : [];
  try {
    const command = await findProgram(settings.get("path", ""), workspace.workspaceFolders?.[0]?.uri.fsPath, options);
    const server = { command, args: ["lsp", ...options], options: { cwd: homedir() } };
    const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "proust" }));
    client = new LanguageClient("proust", "Proust", server, { documentSelector });
    await client.start();
    goals.showAtFirst();
  } catch (error) {
    void complain((error as Error).message);
  }
  goals.refresh();
}

/** Called by VS Code when the first Proust file is opened. */
export function activate({ subscriptions }: ExtensionContext): Promise<void> {
  const goals = new GoalsPanel(running);
  let started = start(goals);
  const restart = () => (started = started.then(() => start(goals)));
  // Windows cannot replace a program that is running.
  const stop = async () => {
    await (started = started.then(deactivate));
    goals.refresh();
    const choice = await window.showInformationMessage("The checker has stopped, so proust can be installed anew.", "Start It Again");
    if (choice) await restart();
  };
  subscriptions.push(
    goals,
    expandSymbols(running),
    commands.registerCommand("proust.showGoals", () => goals.show()),
    commands.registerCommand("proust.restart", restart),
    commands.registerCommand("proust.stop", stop),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("proust") && restart()),
  );
  return started;
}

/** Stops the server. */
export async function deactivate(): Promise<void> {
  const old = client;
  client = undefined;
  await old?.dispose().catch(() => undefined);
}
