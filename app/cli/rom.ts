// rplkit rom
import type { CommandModule } from 'yargs';

export const romCommands: CommandModule[] = [];
