// What the tests of the hardware models share.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** Returns a function that gives a whole number below its argument. */
export function seededRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** A folder with these files, which lasts for one test. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'rplkit-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

export const rplkit = (args, cwd) =>
  spawnSync(process.execPath, [resolve('bin/rplkit.js'), ...args], { cwd, encoding: 'utf8' });
