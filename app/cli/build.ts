// rplkit build, rplkit check
import type { Argv, CommandModule } from 'yargs';
import { locate } from '../../objects/source.ts';
import { bytesAndChecksum } from '../../objects/transfer-file.ts';
import { readSource } from '../host/files.ts';
import { libraryPathOf, projectFileOf, writeBuild } from '../host/project.ts';
import { plural, reportDiagnostics } from './output.ts';

interface Options {
  readonly project: string;
}

const withProject = (argv: Argv): Argv<Options> =>
  argv.positional('project', { type: 'string', default: '.', describe: 'a project file, or its folder' });

export const buildCommand: CommandModule<object, Options> = {
  command: 'build [project]',
  describe: 'Compile a project into its libraries',
  builder: withProject,
  async handler({ project }) {
    const { buildProject } = await import('../../compiler/build.ts');
    const path = projectFileOf(project);
    const result = buildProject(path, readSource);
    if (!reportDiagnostics(result.diagnostics)) return;
    writeBuild(path, result);
    for (const edition of result.output?.editions ?? []) {
      for (const { name, object } of edition.libraries) {
        const { bytes, checksum } = bytesAndChecksum(object);
        console.log(
          `${libraryPathOf(path, result, edition.name, name).padEnd(32)} ${`${bytes}`.padStart(8)} bytes  # ${checksum}d`,
        );
      }
    }
  },
};

export const checkCommand: CommandModule<object, Options> = {
  command: 'check [project]',
  describe: 'Check a project without writing anything, and list its uses of UNCHECKED',
  builder: withProject,
  async handler({ project }) {
    const { checkProject } = await import('../../compiler/build.ts');
    const { diagnostics, escapes } = checkProject(projectFileOf(project), readSource);
    if (!reportDiagnostics(diagnostics)) return;
    for (const span of escapes) console.log(`${span.source.path}:${locate(span).line}: UNCHECKED`);
    console.log(`No errors; ${plural(escapes.length, 'use')} of UNCHECKED.`);
  },
};
