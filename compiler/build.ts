// The compiler's front door: a project's files in, libraries or diagnostics out.
import {
  collecting,
  type Diagnostic,
  type ReadSource,
  resolvePath,
  type Source,
  SourceError,
  type Span,
} from '../objects/source.ts';
import type { Target } from '../objects/types.ts';
import type { Settings } from './check/environment.ts';
import { type CheckedProgram, checkProgram } from './check/program.ts';
import { deriveInterfaces, importsOf } from './link/interface.ts';
import { extendLock, type LinkedLibrary, link, wordsOf } from './link/link.ts';
import { withoutDeadWords } from './link/words.ts';
import { loadModules } from './modules.ts';
import { LOCK_FILE, type Lock, type Project, parseLock, parseProject } from './project.ts';
import { withBuiltInModules } from './runtime/modules.ts';

export interface Edition {
  /** Its folder in the output. */
  readonly name: string;
  readonly target: Target;
  readonly libraries: readonly LinkedLibrary[];
}

export interface CheckResult {
  readonly diagnostics: readonly Diagnostic[];
  /** Missing if the project file could not be read. */
  readonly project?: Project;
  /** One for each target. */
  readonly programs: readonly CheckedProgram[];
  /** Each use of UNCHECKED. */
  readonly escapes: readonly Span[];
}

export interface BuildResult extends CheckResult {
  /** Missing if there are errors. */
  readonly output?: { readonly editions: readonly Edition[]; readonly lock: Lock };
}

const placeOf = (span: Span | undefined): string => `${span?.source.path} ${span?.start}`;
const distinct = <T>(values: readonly T[], key: (value: T) => string): T[] => [
  ...new Map(values.map((value) => [key(value), value])).values(),
];

function sourceAt(path: string, read: ReadSource): Source | undefined {
  const text = read(path);
  return text === undefined ? undefined : { path, text };
}

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error');

/** `path` is the project file's. */
export function checkProject(path: string, read: ReadSource, observe?: Settings['observe']): CheckResult {
  const diagnostics: Diagnostic[] = [];
  const project = collecting(diagnostics, () => {
    const source = sourceAt(path, read);
    if (!source) throw new SourceError('missing-file', `cannot find the project file ${path}`, undefined);
    return parseProject(source);
  });
  if (!project) return { diagnostics, programs: [], escapes: [] };
  const { libraries, sSeries } = project;
  const programs = [...new Set(project.targets)].map((target) =>
    checkProgram(
      loadModules({ path, libraries, target, read: withBuiltInModules(read) }, diagnostics),
      { target, sSeries, read, observe },
      diagnostics,
    ),
  );
  const order = ({ span }: Diagnostic): string => `${span?.source.path} ${String(span?.start).padStart(9)}`;
  return {
    project,
    programs,
    diagnostics: distinct(diagnostics, ({ span, text }) => `${placeOf(span)} ${text}`).sort(
      (a, b) => Number(order(a) > order(b)) - Number(order(a) < order(b)),
    ),
    escapes: distinct(
      programs.flatMap(({ environment }) => [...environment.escapes]),
      placeOf,
    ),
  };
}

export interface BuildOptions {
  /** With false, each source word stays one library word, as written: for coverage and differential tests. */
  readonly optimise?: boolean;
}

export function buildProject(path: string, read: ReadSource, { optimise = true }: BuildOptions = {}): BuildResult {
  const checked = checkProject(path, read);
  const { project, programs } = checked;
  const diagnostics = [...checked.diagnostics];
  const earlier = collecting(diagnostics, () => parseLock(sourceAt(resolvePath(path, LOCK_FILE), read)));
  if (!project || !earlier || hasErrors(diagnostics)) return { ...checked, diagnostics };
  const lock = programs.reduce((soFar, program) => extendLock(soFar, wordsOf(program)), earlier);
  const imports = programs.flatMap((program) => importsOf(withoutDeadWords(wordsOf(program))));
  const options = {
    libraries: project.libraries,
    lock,
    interfaces: deriveInterfaces(programs, imports, project.libraries, lock),
    optimise,
  };
  const editions = programs.map((program): Edition => {
    const { target } = program.environment.settings;
    return { name: target, target, libraries: link(program, options) };
  });
  return { ...checked, output: { editions, lock } };
}
