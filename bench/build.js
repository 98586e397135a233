// How long builds take: the suite's editions as one whole process, one edition, and a project ten times the size.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findEntry } from '../build/objects/entries/table.js';

const RUNS = 3;
const COPIES = 10;
/** What HP Tools 3.0.8 takes for a 70 KB library, which it does not check. */
const HP_TOOLS_SECONDS = 0.43;
const here = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** The least wall time of a few runs of the command line. */
function seconds(runs, ...args) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    execFileSync(process.execPath, [here('bin/rplkit.js'), ...args], { stdio: ['ignore', 'ignore', 'inherit'] });
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

/** No two commands of a project can have one name. */
function renameCommands(folder, copy) {
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.rpl'))) {
    const text = readFileSync(join(folder, file), 'utf8');
    const renamed = text
      .replaceAll('xNAME ', `xNAME Q${copy}`)
      .replace(/(?<=\s)x(?!NAME )([A-Z→Δσ<]\S*)/g, (word, name) => (findEntry(word) ? word : `xQ${copy}${name}`));
    writeFileSync(join(folder, file), renamed);
  }
}

/** The suite several times over, each copy with its own libraries and command names. */
function writeCopies(folder, project, count) {
  const libraries = Array.from({ length: count }, (_, copy) => {
    const sources = join(folder, `${copy}`, 'runtime-src');
    cpSync(here('runtime-src'), sources, { recursive: true });
    if (copy) renameCommands(sources, copy);
    return project.libraries.map(({ name, id, source, ...rest }) => ({
      ...rest,
      name: copy ? `${name}${copy}` : name,
      id: id - 10 * copy,
      source: `${copy}/${source}`,
    }));
  });
  writeFileSync(join(folder, 'rplkit.json'), JSON.stringify({ ...project, libraries: libraries.flat() }));
}

export default async function benchBuild() {
  const project = JSON.parse(readFileSync(here('rplkit.json'), 'utf8'));
  const timed = (settings, count, runs) => {
    const folder = mkdtempSync(join(tmpdir(), 'rplkit-bench-'));
    try {
      writeCopies(folder, { ...project, ...settings }, count);
      return seconds(runs, 'build', folder);
    } finally {
      rmSync(folder, { recursive: true });
    }
  };
  const row = (what, time, note = '') => console.log(`${what.padEnd(34)} ${time.toFixed(2).padStart(6)} s  ${note}`);
  const all = timed({}, 1, RUNS);
  row('starting rplkit', seconds(RUNS, '--version'));
  row('all editions', all);
  row('hp48 alone', timed({ targets: ['hp48'], compressed: undefined }, 1, RUNS), `HP Tools: ${HP_TOOLS_SECONDS} s`);
  const large = timed({}, COPIES, 1);
  row(`all editions of ${COPIES} suites`, large, `${(large / all).toFixed(1)} times as long`);
}
