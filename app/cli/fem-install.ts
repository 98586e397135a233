// rplkit fem install
import type { CommandModule } from 'yargs';

export const femInstallCommands: CommandModule[] = [];
