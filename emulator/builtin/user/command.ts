// What User RPL commands share: the choice of an action by the types of the arguments.
import type { ObjectType } from '../../../objects/types.ts';
import { checkCount, overLists, stripTagsIn, takesApart } from '../entries/arguments.ts';
import { needsRom, raise } from '../errors.ts';
import type { Kernel, Primitive, Task } from '../kernel.ts';

/** Types that the ROM's commands often take and `builtin`'s may not. */
const BEYOND_BUILTIN: readonly (ObjectType | undefined)[] = [
  'complex',
  'array',
  'list',
  'name',
  'algebraic',
  'unit',
  'binary',
  'grob',
];

/**
 * Each key of `forms` is the types of the arguments, level 1 last, with `any` for any type. A command that
 * `isElementwise` has no meaning of its own for lists on the ROM, and so runs for each of their elements.
 */
export function command(forms: Readonly<Record<string, Primitive>>, isElementwise = false): Primitive {
  const choices = Object.entries(forms).map(([key, action]) => ({
    types: key.split(' ').filter(Boolean).reverse(),
    action,
  }));
  const count = choices[0].types.length;

  function choose(k: Kernel): Primitive | undefined {
    const fits = (type: string, level: number, stripsTags: boolean): boolean => {
      if (type !== 'any' && type !== 'tagged' && stripsTags) stripTagsIn(k, level);
      return type === 'any' || type === k.type(level);
    };
    const first = (stripsTags: boolean): Primitive | undefined =>
      choices.find(({ types }) => types.every((type, i) => fits(type, i + 1, stripsTags)))?.action;
    return first(false) ?? first(true);
  }

  function refuse(k: Kernel): never {
    const found = Array.from({ length: count }, (_, i) => k.type(count - i));
    if (!found.some((type) => BEYOND_BUILTIN.includes(type))) raise('badArgumentType');
    needsRom(`${k.enteredCommand} of ${found.join(' and ')}`);
  }

  function* round(k: Kernel): Task {
    yield* (choose(k) ?? refuse)(k) ?? [];
  }

  return (k) => {
    checkCount(k, count);
    const action = choose(k);
    if (action) return action(k);
    return isElementwise && takesApart(k, count) ? overLists(k, count, () => round(k)) : refuse(k);
  };
}

/** A command that takes `count` objects of any type. */
export const taking = (count: number, action: Primitive): Primitive => command({ ['any '.repeat(count)]: action });
