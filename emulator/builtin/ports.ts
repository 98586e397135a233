// The installed libraries. Those in ports 0 and 1 run where they lie; the words of higher ports are copied first.
import type { LibrarySymbols } from '../../compiler/link/link.ts';
import type { ReadLibrary } from '../../objects/library.ts';
import type { RplObject } from '../../objects/types.ts';

export const PORT_1_START = 0xc0000;
export const PORT_SIZE = 0x40000;
export const LAST_PORT = 32;

export interface InstalledLibrary {
  readonly library: ReadLibrary;
  readonly port: number;
  readonly size: number;
  /** Missing in a covered port. */
  readonly address?: number;
  readonly symbols?: LibrarySymbols;
}

export class Ports {
  readonly libraries = new Map<number, InstalledLibrary>();
  readonly attached = new Set<number>();
  /** For coverage: library number times 4096 plus XLIB number, of each word that has run. */
  readonly called = new Set<number>();

  used(port: number): number {
    return [...this.libraries.values()].reduce(
      (sum, installed) => sum + (installed.port === port ? installed.size : 0),
      0,
    );
  }

  /** Where the libraries of port 0 or 1 end, if it has any. */
  end(port: number): number | undefined {
    const here = [...this.libraries.values()].filter((installed) => installed.port === port);
    return here.length ? Math.max(...here.map(({ address = 0, size }) => address + size)) : undefined;
  }

  /** The XLIB name of a command of an attached library. */
  findCommand(name: string): RplObject | undefined {
    for (const library of [...this.attached].sort((a, b) => b - a)) {
      const command = this.libraries.get(library)?.library.words.findIndex((word) => word?.name === name) ?? -1;
      if (command >= 0) return { type: 'xlib', library, command };
    }
    return undefined;
  }

  commandName(library: number, command: number): string | undefined {
    return this.libraries.get(library)?.library.words[command]?.name;
  }

  sourceName(library: number, command: number): string {
    const symbol = this.libraries.get(library)?.symbols?.words[command];
    return symbol?.name ?? this.commandName(library, command) ?? `XLIB ${library} ${command}`;
  }

  /** The word that an address in port 0 or 1 lies in. */
  wordAt(at: number): string | undefined {
    for (const { library, address, size } of this.libraries.values()) {
      if (address === undefined || at < address || at >= address + size) continue;
      const offset = at - address;
      const command = library.words.findIndex(
        (word) => word && offset >= word.at && offset < word.at + word.object.length,
      );
      return command < 0 ? `the config object of library ${library.id}` : this.sourceName(library.id, command);
    }
    return undefined;
  }

  /** The label before an offset into the code object that is the word `name`. */
  labelAt(name: string | undefined, offset: number): string | undefined {
    const symbols = [...this.libraries.values()].flatMap((installed) => installed.symbols?.words ?? []);
    return symbols.find((symbol) => symbol?.name === name)?.labels?.findLast((label) => label.offset <= offset)?.name;
  }

  message(number: number): string | undefined {
    return this.libraries.get(number >> 8)?.library.messages[(number & 0xff) - 1];
  }
}
