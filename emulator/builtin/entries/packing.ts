// What the linker itself emits for interface locks, packed words and optimised code.
import type { Kernel, Primitives } from '../kernel.ts';

/** Recalls a library's word without running it. From a covered port it gives a copy. */
function recallWord(k: Kernel): void {
  const name = k.object(1);
  const installed = name.type === 'xlib' ? k.ports.libraries.get(name.library) : undefined;
  const word = name.type === 'xlib' ? installed?.library.words[name.command] : undefined;
  if (!word) k.replace(1, false);
  else if (installed?.address === undefined) k.replace(1, word.object, true);
  else k.replace(1, { type: 'pointer', address: installed.address + word.at }, true);
}

export const PACKING: Primitives = { 'ROMPTR@': recallWord };
