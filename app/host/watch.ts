// Runs a build again whenever a file that it read, or looked for, changes.
import { statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { LOCK_FILE } from '../../compiler/project.ts';
import type { ReadSource } from '../../objects/source.ts';
import { readSource } from './files.ts';

/** Asking is cheap for a project's few files, and sees what editors do to them on every kind of disk. */
const POLL_MILLISECONDS = 200;

function stateOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return 'missing';
  }
}

/** Never ends. */
export async function rerunOnChange(build: (read: ReadSource) => Promise<void>): Promise<void> {
  for (;;) {
    const seen = new Map<string, string>();
    await build((path) => {
      // The build writes the lock file itself.
      if (!seen.has(path) && !path.endsWith(LOCK_FILE)) seen.set(path, stateOf(path));
      return readSource(path);
    });
    while ([...seen].every(([path, state]) => stateOf(path) === state)) await setTimeout(POLL_MILLISECONDS);
  }
}
