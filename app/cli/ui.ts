// rplkit ui
import type { CommandModule } from 'yargs';

export const uiCommands: CommandModule[] = [];
