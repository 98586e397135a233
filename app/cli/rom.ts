// rplkit rom add, rplkit rom list
import type { CommandModule } from 'yargs';
import { UsageError } from './output.ts';

interface Options {
  readonly action: 'add' | 'list';
  readonly file?: string;
  readonly roms?: string;
}

const romCommand: CommandModule<object, Options> = {
  command: 'rom <action> [file]',
  describe: "Add one of HP's ROM images for the emulator, or list them",
  builder: (argv) =>
    argv
      .positional('action', { choices: ['add', 'list'] as const, demandOption: true })
      .positional('file', { type: 'string', describe: 'a packed or unpacked image, or the zip that holds one' })
      .option('roms', {
        type: 'string',
        describe: 'the folder of the images; $HP_ROMS or ~/.cache/hp-roms by default',
      }),
  handler: async ({ action, file, roms }) => {
    if ((action === 'add') !== (file !== undefined))
      throw new UsageError(action === 'add' ? 'rom add needs a file' : 'rom list takes no file');
    const { addRom, describeRom, listRoms } = await import('../host/rom-store.ts');
    if (file === undefined) return console.log(listRoms(roms).join('\n'));
    const added = addRom(file, roms);
    console.log(describeRom(added));
    if (added.previous) console.log(`The image that was there is kept as ${added.previous}`);
  },
};

export const romCommands = [romCommand] as CommandModule[];
