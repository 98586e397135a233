// Decides for each word which of its locals wait on the stack, and which get a frame.
import type { Item } from '../items.ts';
import { resolveLocals } from '../link/frames.ts';
import { Liveness } from './liveness.ts';
import type { Passes } from './optimise.ts';
import { StackLocals } from './stack-locals.ts';

/** A frame takes as long as twenty stack entries, which is worth a few nibbles. */
const FRAME_PENALTY = 4;

interface Trial {
  readonly chosen: number;
  readonly items: readonly Item[];
  readonly cost: number;
}

/** Gives simplified code without locals. */
export function placeLocals(items: readonly Item[], { rom, effects, simplifier, lowerer }: Passes): readonly Item[] {
  const liveness = new Liveness(items, effects);
  if (!liveness.bits.size) return simplifier.simplify(resolveLocals(items));
  const attempt = (wanted: number): Trial => {
    const stack = new StackLocals(wanted, liveness, effects, rom);
    const rewritten = wanted ? stack.rewrite(items) : items;
    if (stack.refused) return attempt(wanted & ~stack.refused);
    const resolved = simplifier.simplify(resolveLocals(rewritten));
    const penalty = wanted === all ? 0 : FRAME_PENALTY;
    return { chosen: wanted, items: resolved, cost: rom.size(lowerer.lower(resolved)) + penalty };
  };
  const better = (a: Trial, b: Trial): Trial => (b.cost < a.cost ? b : a);
  const all = 2 ** liveness.bits.size - 1;
  const most = attempt(all);
  if (!most.chosen || (most.chosen === all && liveness.bits.size === 1)) return most.items;
  let best = better(most, attempt(0));
  if (best.chosen === all) return best.items;
  for (const bit of liveness.bits.values())
    if (most.chosen & bit && bit !== most.chosen) best = better(best, attempt(best.chosen ^ bit));
  return best.items;
}
