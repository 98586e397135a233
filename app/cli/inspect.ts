// rplkit inspect
import type { CommandModule } from 'yargs';

export const inspectCommands: CommandModule[] = [];
