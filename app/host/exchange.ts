// Sending, fetching and listing variables, and backups: between the disk and a connection.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { readCalculatorFile } from '../../objects/calculator-file.ts';
import { InputError } from '../../objects/errors.ts';
import { naming } from '../../objects/naming.ts';
import { hex } from '../../objects/nibbles.ts';
import { type TransferFile, writeTransferFile } from '../../objects/transfer-file.ts';
import { fetchBackup, restoreBackup } from '../../transfer/backup.ts';
import { receiveFiles, sendFiles } from '../../transfer/kermit/files.ts';
import { TransferError } from '../../transfer/line.ts';
import { describeObject, Remote } from '../../transfer/remote.ts';
import {
  checkParcels,
  fetchVariable,
  hasHeader,
  type Parcel,
  packParcel,
  storeParcel,
  trimFile,
  variableName,
} from '../../transfer/variables.ts';
import { receiveXmodem } from '../../transfer/xmodem/receive.ts';
import { sendXmodem } from '../../transfer/xmodem/send.ts';
import { type Connection, isForeign, openCalculatorServer, openServer } from './connection.ts';
import { readBytes, writeFile } from './files.ts';

const describeFile = (bytes: Uint8Array): string =>
  hasHeader(bytes) ? describeObject(readCalculatorFile(bytes).object) : `${bytes.length} bytes`;

/** Only a server is known to be a calculator; any other peer judges the name itself. */
export function readParcels(paths: readonly string[], as: string | undefined, isForServer: boolean): Parcel[] {
  if (as !== undefined && paths.length > 1) throw new InputError('--as can name only one file');
  const parcels = paths.map((path) => {
    const bytes = readBytes(path);
    const name = as ?? basename(path);
    return naming(path, () => {
      const parcel = packParcel(isForServer ? variableName(name) : name, bytes);
      return isForServer || parcel.kind === 'object' ? parcel : { ...parcel, bytes };
    });
  });
  const twice = parcels.find(({ name }, i) => parcels.findIndex((other) => other.name === name) < i);
  if (twice) throw new InputError(`two of the files would both be called ${twice.name}`);
  return parcels;
}

/** To a peer in plain receive, which decides for itself what happens to a name that it already has. */
export async function sendPlain({ line, options, user }: Connection, parcels: readonly Parcel[]): Promise<void> {
  const isXmodem = options.protocol === 'xmodem';
  if (isXmodem && parcels.length > 1) throw new InputError('XModem without a server takes one file at a time');
  const total = parcels.reduce((sum, { bytes }) => sum + bytes.length, 0);
  const progress = user.progress(parcels.map(({ name }) => name).join(' '), total);
  if (isXmodem) await sendXmodem(line, parcels[0].bytes, progress);
  const stored = isXmodem ? [] : await sendFiles(line, parcels, { check: options.check, progress });
  parcels.forEach(({ name, bytes }, i) => {
    const storedAs = stored[i] && stored[i] !== name ? ` as ${stored[i]}` : '';
    user.say(`Sent ${name}${storedAs}: ${describeFile(bytes)}`);
  });
}

export async function send(to: Connection, parcels: readonly Parcel[], force = false): Promise<void> {
  if (!to.options.server) return sendPlain(to, parcels);
  const server = await openServer(to);
  if (isForeign(server)) {
    const words = (await server.directory()).flatMap((row) => row.toLowerCase().split(' '));
    const taken = parcels.find(({ name }) => words.includes(name.toLowerCase()));
    if (taken && !force) throw new TransferError(`the server already has ${taken.name}; replace it with --force`);
    return sendPlain(to, parcels);
  }
  await Remote.during(server, async (remote) => {
    await checkParcels(remote, parcels, force);
    for (const parcel of parcels) {
      await storeParcel(remote, parcel, to.user.progress(parcel.name, parcel.bytes.length));
      to.user.say(`Sent ${parcel.name}: ${describeFile(parcel.bytes)}`);
    }
  });
}

/** The file for a variable when the user names none: always in the current folder. */
export const fileNameOf = (name: string): string => name.replace(/[\p{Cc}\\/:*?"<>|]|^\./gu, '_');

export function checkAbsent(path: string, force = false): void {
  if (!force && existsSync(path)) throw new InputError(`${path} exists; replace it with --force, or name another file`);
}

function save({ user }: Connection, path: string, received: Uint8Array): void {
  const bytes = trimFile(received);
  writeFile(path, bytes);
  user.say(`Saved ${path}: ${describeFile(bytes)}`);
}

/** From a peer in plain send. The name that it gives the file is not used. */
async function receivePlain(to: Connection, path: string): Promise<void> {
  const progress = to.user.progress(path);
  if (to.options.protocol === 'xmodem') return save(to, path, await receiveXmodem(to.line, progress));
  const [first, ...others] = await receiveFiles(to.line, progress);
  if (!first) throw new TransferError('the other side sent no file');
  save(to, path, first.bytes);
  if (others.length)
    throw new TransferError(`only the first file was saved; send ${others.map(({ name }) => name).join(', ')} singly`);
}

export async function get(to: Connection, name: string, path: string): Promise<void> {
  if (!to.options.server) return receivePlain(to, path);
  const server = await openServer(to);
  if (isForeign(server)) return save(to, path, await server.get(name, to.user.progress(name)));
  const variable = variableName(name);
  await Remote.during(server, async (remote) => {
    save(to, path, await fetchVariable(remote, variable, (total) => to.user.progress(name, total)));
  });
}

export async function list(to: Connection, json = false): Promise<void> {
  const server = await openServer(to);
  if (isForeign(server)) return to.user.say((await server.directory()).join('\n'));
  const entries = await server.list();
  if (json) return to.user.say(JSON.stringify(entries));
  const width = Math.max(0, ...entries.map(({ name }) => name.length));
  const rows = entries.map(
    ({ name, bytes, checksum, type }) =>
      `${name.padEnd(width)} ${bytes.toFixed(1).padStart(9)}  #${hex(checksum, 4)}h  ${type}`,
  );
  to.user.say(rows.join('\n') || 'The current directory is empty.');
}

export async function backup(to: Connection, path: string): Promise<void> {
  if (!to.options.server) return receivePlain(to, path);
  await Remote.during(await openCalculatorServer(to), async (remote) => {
    save(to, path, await fetchBackup(remote, (total) => to.user.progress(path, total)));
  });
}

export async function restore(to: Connection, file: TransferFile, force = false): Promise<void> {
  const bytes = writeTransferFile(file);
  if (!to.options.server) {
    await sendPlain(to, [{ kind: 'object', name: 'BACKUP', bytes, ...file }]);
    return to.user.say("To replace everything in HOME with it, type 'BACKUP' RCL RESTORE.");
  }
  if (!force) await to.user.confirm("Restoring replaces every variable in the calculator's HOME.", '--force');
  await Remote.during(await openCalculatorServer(to), (remote) =>
    restoreBackup(remote, file, to.user.progress('backup', bytes.length)),
  );
  to.user.say('The calculator restores the backup and restarts, which ends server mode.');
}
