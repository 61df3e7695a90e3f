/** Starts the server that is packed beside this file, and registers the commands that ask it. */

import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { findReferences, moveFile, rename } from "./commands";

const LANGUAGES = ["typescript", "typescriptreact", "javascript", "javascriptreact", "vue", "svelte", "astro"];

let running: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const command = context.asAbsolutePath(process.platform === "win32" ? "tsbind.exe" : "tsbind");
  const client = new LanguageClient(
    "tsbind",
    { command, args: ["lsp", `--clientProcessId=${process.pid}`] },
    {
      documentSelector: LANGUAGES.flatMap((language) => ["file", "untitled"].map((scheme) => ({ scheme, language }))),
      initializationOptions: () => workspace.getConfiguration().get("tsbind"),
      synchronize: { configurationSection: "tsbind" },
    },
  );
  running = client;

  for (const [name, run] of Object.entries({ references: findReferences, rename, moveFile })) {
    // A refusal comes as an error, and may list many places.
    const explain = (error: Error) => window.showErrorMessage("tsbind", { modal: true, detail: error.message });
    context.subscriptions.push(commands.registerCommand(`tsbind.${name}`, (uri) => run(client, uri).catch(explain)));
  }
  await commands.executeCommand("setContext", "tsbind.languages", LANGUAGES);
  await client.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
