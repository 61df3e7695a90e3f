/**
 * Requests that TypeScript's server answers too, for the projects that are open. As providers, the two would give
 * each list or edit twice, so the user asks for tsbind's by a command.
 */

import { commands, Uri, type WorkspaceEdit, window, workspace } from "vscode";
import {
  type LanguageClient,
  PrepareRenameRequest,
  type WorkspaceEdit as ProtocolEdit,
  ReferencesRequest,
  RenameRequest,
  WillRenameFilesRequest,
} from "vscode-languageclient/node";

export async function findReferences(client: LanguageClient): Promise<void> {
  const { document, position, place } = cursor(client);
  const found = await client.sendRequest(ReferencesRequest.type, { ...place, context: { includeDeclaration: true } });
  const locations = await client.protocol2CodeConverter.asReferences(found ?? []);
  await commands.executeCommand("editor.action.showReferences", document.uri, position, locations);
}

export async function rename(client: LanguageClient): Promise<void> {
  const { document, place } = cursor(client);
  const name = await client.sendRequest(PrepareRenameRequest.type, place);
  if (!name || "defaultBehavior" in name) {
    throw new Error("There is no name at the cursor.");
  }
  const value =
    "placeholder" in name ? name.placeholder : document.getText(client.protocol2CodeConverter.asRange(name));
  const { version } = document;
  const newName = await window.showInputBox({ title: "Rename with Checks", value });
  if (newName && newName !== value) {
    if (document.version !== version) {
      throw new Error("The file has changed meanwhile. Try again.");
    }
    await applyEditOf(client, () => client.sendRequest(RenameRequest.type, { ...place, newName }));
  }
}

/** From the explorer's menu it gets the file or folder. Otherwise it moves the file in the editor. */
export async function moveFile(client: LanguageClient, given?: Uri): Promise<void> {
  const from = given ?? cursor(client).document.uri;
  const folder = workspace.getWorkspaceFolder(from)?.uri ?? Uri.joinPath(from, "..");
  const value = workspace.asRelativePath(from, false);
  const path = await window.showInputBox({ title: "Move File with Checks", value });
  if (!path || path === value) {
    return;
  }
  const to = Uri.joinPath(folder, path);
  const { asUri } = client.code2ProtocolConverter;
  const files = [{ oldUri: asUri(from), newUri: asUri(to) }];
  const request = () => client.sendRequest(WillRenameFilesRequest.type, { files });
  await applyEditOf(client, request, (edit) => edit.renameFile(from, to));
}

function cursor(client: LanguageClient) {
  if (!window.activeTextEditor) {
    throw new Error("No file is open.");
  }
  const { document, selection } = window.activeTextEditor;
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, selection.active);
  return { document, position: selection.active, place };
}

/** An edit's positions hold only for the texts that the server had, so any typing meanwhile cancels it. */
async function applyEditOf(
  client: LanguageClient,
  request: () => Promise<ProtocolEdit | null>,
  complete?: (edit: WorkspaceEdit) => void,
): Promise<void> {
  const versions = workspace.textDocuments.map((document) => ({ document, version: document.version }));
  const edit = await client.protocol2CodeConverter.asWorkspaceEdit((await request()) ?? {});
  if (versions.some(({ document, version }) => document.uri.scheme === "file" && document.version !== version)) {
    throw new Error("A file has changed meanwhile. Try again.");
  }
  complete?.(edit);
  await workspace.applyEdit(edit, { isRefactoring: true });
}
