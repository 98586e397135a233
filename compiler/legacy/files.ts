// Finds the files of a project that was written on DOS or Windows, where letter case does not count.
import { type ReadSource, resolvePath, type Source } from '../../objects/source.ts';

export interface LegacyDisk {
  /** Bytes that are not Unicode are calculator characters. */
  readonly read: ReadSource;
  /** The names in a folder; none if it is missing. `.` is the current folder. */
  list(folder: string): readonly string[];
}

/** `name` as seen from `folder`, which is spelled rightly. */
function spelledOnDisk(disk: LegacyDisk, folder: string, name: string): string {
  let path = folder;
  for (const part of name.split(/[\\/]/).filter(Boolean)) {
    const names = disk.list(path || '.');
    const found = names.includes(part) ? part : names.find((other) => other.toLowerCase() === part.toLowerCase());
    path = resolvePath(path ? `${path}/` : '', found ?? part);
  }
  return path;
}

export const folderOf = (path: string): string => (/^\/[^/]*$/.test(path) ? '/.' : path.replace(/\/?[^/]*$/, ''));

export const stemOf = (path: string): string => path.replace(/^.*[\\/]/, '').replace(/\.[^.]*$/, '');

/** The first of `folders` that has the file. Of a path from another machine, only the last name counts. */
export function findSource(disk: LegacyDisk, name: string, folders: readonly string[]): Source | undefined {
  const isAbsolute = /^([A-Z]:)?[\\/]/i.test(name);
  const candidates = [
    ...(isAbsolute ? [name.replaceAll('\\', '/')] : []),
    ...folders.map((folder) => spelledOnDisk(disk, folder, isAbsolute ? name.replace(/^.*[\\/]/, '') : name)),
  ];
  for (const path of candidates) {
    const text = disk.read(path);
    if (text !== undefined) return { path, text };
  }
  return undefined;
}
