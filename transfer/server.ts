// What the calculator's two servers, Kermit's SERVER and XModem's XSERV, have in common.
import type { Progress } from './line.ts';

export interface Entry {
  readonly name: string;
  /** As BYTES gives them for the name, which adds to the object's size. */
  readonly bytes: number;
  readonly type: string;
  readonly checksum: number;
}

export interface Server {
  readonly protocol: 'kermit' | 'xmodem';
  put(name: string, bytes: Uint8Array, progress?: Progress): Promise<void>;
  get(name: string, progress?: Progress): Promise<Uint8Array>;
  /** Runs a line of User RPL. A lost answer can make it run twice, so it must be one that may. */
  execute(command: string): Promise<void>;
  /** Runs a line that restarts the calculator, which therefore does not answer. */
  launch(command: string): Promise<void>;
  /** The variables of the current directory. */
  list(): Promise<Entry[]>;
  /** Ends server mode. */
  finish(): Promise<void>;
}
