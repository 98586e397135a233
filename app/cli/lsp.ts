// rplkit lsp
import type { CommandModule } from 'yargs';

const lspCommand: CommandModule = {
  command: 'lsp',
  describe: 'Serve an editor with the Language Server Protocol, on stdin and stdout',
  // Editors add these two by themselves.
  builder: { stdio: { type: 'boolean', hidden: true }, clientProcessId: { type: 'number', hidden: true } },
  async handler() {
    const { serveLanguage } = await import('../lsp/server.ts');
    serveLanguage(process.stdin, process.stdout);
  },
};

export const lspCommands = [lspCommand];
