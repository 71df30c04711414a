// The panel beside the text, with the goals at the cursor.

import { CancellationTokenSource, Disposable, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Goal } from "../../web/src/protocol";
import { page } from "./page";

/** The panel waits for the cursor to rest this long. */
const REST_MS = 40;

/** Follows the cursor of the Proust file that was last active. */
export class GoalsPanel {
  private panel?: WebviewPanel;
  private wasShown = false;
  private editor = window.activeTextEditor;
  private timer?: NodeJS.Timeout;
  private question?: CancellationTokenSource;
  private readonly listeners = Disposable.from(
    window.onDidChangeActiveTextEditor(() => this.refresh()),
    window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === this.editor && this.refresh()),
    workspace.onDidChangeTextDocument(({ document }) => document === this.editor?.document && this.refresh()),
  );

  constructor(private readonly running: () => LanguageClient | undefined) {}

  /** Opens the panel, unless it was open before: one that is closed stays so. */
  showAtFirst() {
    if (!this.wasShown) this.show();
  }

  /** Opens the panel, and leaves the focus in the text. */
  show() {
    this.wasShown = true;
    if (this.panel) return this.panel.reveal(undefined, true);
    this.panel = window.createWebviewPanel("proust.goals", "Goals", { viewColumn: ViewColumn.Beside, preserveFocus: true });
    this.panel.onDidDispose(() => (this.panel = undefined));
    this.refresh();
  }

  /** Asks for the goals again, soon. */
  refresh() {
    if (window.activeTextEditor?.document.languageId === "proust") this.editor = window.activeTextEditor;
    this.question?.cancel();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), REST_MS);
  }

  private async update() {
    if (!this.panel) return;
    const [client, editor] = [this.running(), this.editor];
    const { token } = (this.question = new CancellationTokenSource());
    let goals: Goal[] | null = [];
    if (client && editor?.document.languageId === "proust") {
      const place = client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
      goals = await client.sendRequest<Goal[] | null>("proust/goals", place, token).catch(() => []);
    }
    if (!this.panel || token.isCancellationRequested) return;
    this.panel.webview.html = page(goals ?? [], client ? "No goal at the cursor." : "The checker is not running.");
  }

  /** Closes the panel, and stops listening. */
  dispose() {
    this.listeners.dispose();
    this.panel?.dispose();
  }
}
