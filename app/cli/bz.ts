// rplkit bz
import type { CommandModule } from 'yargs';

export const bzCommands: CommandModule[] = [];
