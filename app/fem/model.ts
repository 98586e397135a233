// A structure as its arrays, and the JSON file that holds one.
import { z } from 'zod';
import { InputError } from '../../objects/errors.ts';

/** The columns of each input array. */
export const INPUT_ARRAYS = {
  NODE: ['X', 'Z'],
  PROP: ['A', 'Iy', 'E'],
  MEMB: ['Ni', 'Nj', 'property'],
  SUPP: ['node', 'UX', 'UZ', 'RY'],
  MREL: ['member', 'hinge Ni', 'hinge Nj'],
  NLF: ['node', 'FX', 'FZ', 'MY'],
  NLD: ['node', 'UX', 'UZ', 'RY'],
  MLC: ['member', 'Fx', 'Fz', 'My', 'd'],
  MLX: ['member', 'w1', 'w2', 'd1', 'd2'],
  MLZ: ['member', 'w1', 'w2', 'd1', 'd2'],
  MLT: ['member', 'Taxi', 'Tdif', 'h', 'alpha'],
} as const;

export type InputName = keyof typeof INPUT_ARRAYS;
export type Rows = readonly (readonly number[])[];

export interface Model {
  readonly kind: 'frame' | 'truss';
  readonly input: Partial<Record<InputName, Rows>>;
}

const rowsOf = (columns: readonly string[]): z.ZodType<Rows | undefined> =>
  z
    .array(z.array(z.number()).length(columns.length, `a row has ${columns.length} numbers: ${columns.join(', ')}`))
    .optional();

const ModelSchema = z.object({
  kind: z.enum(['frame', 'truss']).default('frame'),
  input: z.strictObject(
    Object.fromEntries(Object.entries(INPUT_ARRAYS).map(([name, columns]) => [name, rowsOf(columns)])),
  ),
});

export function parseModel(text: string): Model {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`not valid JSON: ${(error as SyntaxError).message}`);
  }
  const result = ModelSchema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const place = path.map((part, i) =>
    typeof part === 'number' ? `${i === 2 ? 'row' : 'column'} ${part + 1}` : String(part),
  );
  throw new InputError([place.join(' '), message].filter(Boolean).join(': '));
}
