// Builds a project in memory, and again whenever a file that the build read, or looked for, changes.
import { statSync } from 'node:fs';
import { type BuildResult, buildProject } from '../../../compiler/build.ts';
import { InputError } from '../../../objects/errors.ts';
import { readSource } from '../../host/files.ts';

/** Polling also sees files that an editor replaces, and those that do not exist yet. */
const POLL_MILLISECONDS = 200;

function stampOf(path: string): string {
  try {
    const { mtimeMs, size, ino } = statSync(path);
    return `${mtimeMs} ${size} ${ino}`;
  } catch {
    return 'missing';
  }
}

export class ProjectWatcher {
  readonly #path: string;
  readonly #stamps = new Map<string, string>();
  #timer: NodeJS.Timeout | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  build(): BuildResult {
    this.#stamps.clear();
    try {
      return buildProject(this.#path, (path) => {
        if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
        return readSource(path);
      });
    } catch (error) {
      const { message } = error as Error;
      const text = error instanceof InputError ? message : `internal error: ${message}`;
      return { diagnostics: [{ severity: 'error', id: 'failed-build', text }], programs: [], escapes: [] };
    }
  }

  watch(onBuild: (result: BuildResult) => void): void {
    this.#timer = setInterval(() => {
      if ([...this.#stamps].some(([path, stamp]) => stampOf(path) !== stamp)) onBuild(this.build());
    }, POLL_MILLISECONDS);
  }

  stop(): void {
    clearInterval(this.#timer);
  }
}
