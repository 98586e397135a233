// rplkit init
import type { CommandModule } from 'yargs';

export const initCommands: CommandModule[] = [];
