// rplkit send, get, ls, install, backup, restore, ports
import type { CommandModule } from 'yargs';

export const transferCommands: CommandModule[] = [];
