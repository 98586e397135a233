// rplkit lsp
import type { CommandModule } from 'yargs';

export const lspCommands: CommandModule[] = [];
