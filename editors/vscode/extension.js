// The client of `ryacc lsp`.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration("ryacc");
  const command = settings.get("path");
  // The samples are run again when one of them, a record or a lexer changes on disk.
  const watchers = ["**/samples/**", "**/*.{tree,lex,l,flex,jflex,jlex}"].map((files) =>
    vscode.workspace.createFileSystemWatcher(files),
  );
  context.subscriptions.push(...watchers);
  client = new LanguageClient(
    "ryacc",
    { command, args: ["lsp"] },
    {
      documentSelector: ["ryacc", "rlex", "rlex-flex"].map((language) => ({ language })),
      initializationOptions: { grammars: settings.get("grammars") },
      synchronize: { configurationSection: "ryacc", fileEvents: watchers },
    },
  );
  try {
    await client.start();
  } catch (error) {
    client = undefined;
    vscode.window.showErrorMessage(`Could not run "${command} lsp". Install ryacc, or set ryacc.path. (${error})`);
  }
};

exports.deactivate = () => client?.stop();
