// rplkit test
import type { CommandModule } from 'yargs';

export const testCommands: CommandModule[] = [];
