// What User RPL commands share: the choice of an action by the types of the arguments.
import type { ObjectType } from '../../../objects/types.ts';
import { checkCount, stripTags } from '../entries/arguments.ts';
import { needsRom, raise } from '../errors.ts';
import type { Kernel, Primitive } from '../kernel.ts';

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

/** Each key of `forms` is the types of the arguments, level 1 last, with `any` for any type. */
export function command(forms: Readonly<Record<string, Primitive>>): Primitive {
  const choices = Object.entries(forms).map(([key, action]) => ({
    types: key.split(' ').filter(Boolean).reverse(),
    action,
  }));
  const count = choices[0].types.length;
  const choose = (k: Kernel): Primitive | undefined =>
    choices.find(({ types }) => types.every((type, i) => type === 'any' || type === k.type(i + 1)))?.action;
  return (k) => {
    checkCount(k, count);
    if (!choose(k)) stripTags(k, count);
    const action = choose(k);
    if (action) return action(k);
    const found = Array.from({ length: count }, (_, i) => k.type(count - i));
    if (!found.some((type) => BEYOND_BUILTIN.includes(type))) raise('badArgumentType');
    return needsRom(`${k.enteredCommand} of ${found.join(' and ')}`);
  };
}

/** A command that takes `count` objects of any type. */
export const taking = (count: number, action: Primitive): Primitive => command({ ['any '.repeat(count)]: action });
