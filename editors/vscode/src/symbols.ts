// Turns `\forall` into ∀ when something other than a letter is typed after it.

import { type Disposable, Range, type TextDocument, workspace, WorkspaceEdit } from "vscode";
import { CompletionRequest, type LanguageClient } from "vscode-languageclient/node";

/** The backslash of /\ is part of that connective. */
const TYPED = /(?<!\/)\\[a-z]+/g;
/** An edit is refused if a key arrives before it. */
const ATTEMPTS = 20;

/** Each symbol by its name, as the server has offered it. */
const symbols = new Map<string, string>();

async function learn(client: LanguageClient, document: TextDocument, line: number, character: number) {
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const list = await client.sendRequest(CompletionRequest.type, { textDocument, position: { line, character } });
  for (const { label, textEdit } of Array.isArray(list) ? list : (list?.items ?? [])) {
    if (textEdit && label.startsWith("\\")) symbols.set(label, textEdit.newText);
  }
}

async function expand(client: LanguageClient, document: TextDocument, line: number) {
  const typed = () => [...document.lineAt(line).text.matchAll(TYPED)];
  for (const { 0: name, index } of typed()) {
    if (!symbols.has(name)) await learn(client, document, line, index + 1);
  }
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const edit = new WorkspaceEdit();
    for (const { 0: name, index } of typed()) {
      const symbol = symbols.get(name);
      if (symbol) edit.replace(document.uri, new Range(line, index, line, index + name.length), symbol);
    }
    if (edit.size === 0 || (await workspace.applyEdit(edit))) return;
  }
}

/** Watches what is typed into Proust files. */
export function expandSymbols(running: () => LanguageClient | undefined): Disposable {
  let done = Promise.resolve();
  return workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
    const client = running();
    // An undo or a redo has a reason.
    if (!client || document.languageId !== "proust" || reason !== undefined) return;
    for (const { range, text } of contentChanges) {
      const before = document.getText(range.with(range.start.with({ character: 0 }), range.start));
      if (/^[^a-z]/.test(text) && /\\[a-z]+$/.test(before)) {
        done = done.then(() => expand(client, document, range.start.line)).catch(() => undefined);
      }
    }
  });
}
