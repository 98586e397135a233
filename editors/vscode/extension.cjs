// Starts the language server of the rplkit that this folder came with.
const { workspace } = require('vscode');
const { LanguageClient, TransportKind } = require('vscode-languageclient/node');

let client;

exports.activate = (context) => {
  const server = { module: context.asAbsolutePath('../../bin/rplkit.js'), args: ['lsp'], transport: TransportKind.stdio };
  client = new LanguageClient('rplkit', server, {
    documentSelector: [{ language: 'rpl' }, { pattern: '**/*.s' }],
    synchronize: { fileEvents: workspace.createFileSystemWatcher('**/{*.rpl,*.s,rplkit.json}') },
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
