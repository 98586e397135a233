// A transfer from start to end as the user sees it: the port, the progress bar and questions.
import { createInterface } from 'node:readline/promises';
import { SingleBar } from 'cli-progress';
import { KermitClient } from '../../transfer/kermit/client.ts';
import type { CheckType } from '../../transfer/kermit/packet.ts';
import { Line, MANUAL_PATIENCE, type Progress, SERVER_PATIENCE, TransferError } from '../../transfer/line.ts';
import type { Server } from '../../transfer/server.ts';
import { XmodemClient } from '../../transfer/xmodem/client.ts';
import { openLink } from './links.ts';
import { chooseDevice, listDevices } from './serial-devices.ts';

export interface ConnectionOptions {
  readonly port?: string;
  readonly baud: number;
  readonly protocol: 'kermit' | 'xmodem';
  /** Whether the other side is a server, and not in plain receive or send. */
  readonly server: boolean;
  readonly check: CheckType;
  /** In seconds. */
  readonly timeout?: number;
}

/** What the commands need from the person at the terminal. */
export interface User {
  say(text: string): void;
  /** Starts a progress bar, which ends with whatever is shown next. */
  progress(label: string, total?: number): Progress;
  /** Throws unless the user agrees. `flag` is the option that agrees beforehand. */
  confirm(question: string, flag: string): Promise<void>;
}

export interface Connection {
  readonly line: Line;
  readonly options: ConnectionOptions;
  readonly user: User;
}

const ANSWER_TIME = 120_000;

export class Terminal implements User {
  private bar?: SingleBar;

  endProgress(): void {
    this.bar?.stop();
    this.bar = undefined;
  }

  say(text: string): void {
    this.endProgress();
    console.log(text);
  }

  progress(label: string, total?: number): Progress {
    this.endProgress();
    const format = total ? '{label} [{bar}] {value} of {total} bytes, {eta_formatted} left' : '{label} {value} bytes';
    const bar = new SingleBar({ format, barsize: 24, clearOnComplete: true, etaBuffer: 30, linewrap: true });
    bar.start(total ?? 0, 0, { label });
    this.bar = bar;
    return (bytes) => bar.update(Math.min(bytes, total ?? bytes));
  }

  async confirm(question: string, flag: string): Promise<void> {
    this.endProgress();
    if (!process.stdin.isTTY) throw new TransferError(`${question} To agree, add ${flag}. Nothing was changed.`);
    const prompt = createInterface({ input: process.stdin, output: process.stderr });
    const signal = AbortSignal.timeout(ANSWER_TIME);
    const answer = await prompt.question(`${question} Go on? [y/N] `, { signal }).catch(() => '');
    prompt.close();
    if (!/^\s*y/i.test(answer)) throw new TransferError('nothing was changed');
  }
}

export async function connected(options: ConnectionOptions, action: (to: Connection) => Promise<void>): Promise<void> {
  const port = options.port || process.env.RPLKIT_PORT || chooseDevice(await listDevices());
  const link = await openLink(port, options.baud);
  const usual = options.server ? SERVER_PATIENCE : MANUAL_PATIENCE;
  const timeout = 1000 * (options.timeout ?? 0);
  const user = new Terminal();
  // The first Ctrl-C ends the transfer in good order; the second ends the program.
  const interrupt = (): void => link.interrupt();
  process.once('SIGINT', interrupt);
  try {
    await action({ line: new Line(link, timeout ? { start: timeout, stall: timeout } : usual), options, user });
  } finally {
    process.off('SIGINT', interrupt);
    user.endProgress();
    await link.close();
  }
}

export const openServer = ({ line, options }: Connection): Promise<Server> =>
  options.protocol === 'kermit' ? KermitClient.connect(line, options.check) : XmodemClient.connect(line);

/** A Kermit server on a computer, which takes files but no User RPL. */
export const isForeign = (server: Server): server is KermitClient =>
  server instanceof KermitClient && !server.isCalculator;

export async function openCalculatorServer(to: Connection): Promise<Server> {
  const server = await openServer(to);
  if (isForeign(server)) throw new TransferError('the other side is a Kermit server, but not a calculator');
  return server;
}
