// Objects as JSON: `{type, value}` where a type has a plain value, and `{type, hex}` for the rest.
import { encode } from './encode.ts';
import { hex, toHex } from './nibbles.ts';
import { LONG, type Real, SHORT } from './real.ts';
import type { RplObject } from './types.ts';

export interface ObjectJson {
  readonly type: string;
  readonly value?: unknown;
  readonly [detail: string]: unknown;
}

/** The object in ROM that a pointer stands for. */
export type Resolve = (address: number) => RplObject | undefined;

/** Text, where a double cannot hold the number. */
function numberJson(value: Real, isLong: boolean): number | string {
  return Math.abs(value.e) < 300
    ? value.toNumber() + 0
    : value.toExponential((isLong ? LONG : SHORT).digits - 1).replace('e+', 'e');
}

export function objectToJson(object: RplObject, resolve?: Resolve): ObjectJson {
  const { type } = object;
  const element = (item: RplObject): ObjectJson => {
    const target = item.type === 'pointer' ? resolve?.(item.address) : item;
    if (item.type !== 'pointer' || (target && target.type !== 'program')) return objectToJson(target ?? item, resolve);
    return { type: 'pointer', address: hex(item.address) };
  };
  switch (object.type) {
    case 'real':
    case 'longReal':
      return { type, value: numberJson(object.value, type === 'longReal') };
    case 'complex':
    case 'longComplex':
      return { type, value: [object.re, object.im].map((part) => numberJson(part, type === 'longComplex')) };
    case 'integer':
      return { type, value: Number.isSafeInteger(Number(object.value)) ? Number(object.value) : `${object.value}` };
    case 'bint':
    case 'character':
    case 'string':
    case 'name':
    case 'localName':
      return { type, value: object.value };
    case 'binary':
      return { type, value: toHex(object.body.toReversed()).replace(/^0+(?=.)/, '') };
    case 'xlib':
      return { type, value: [object.library, object.command] };
    case 'list':
    case 'matrix':
      return { type, value: object.items.map(element) };
    case 'tagged':
      return { type, tag: object.tag, value: element(object.value) };
    case 'pointer':
      return { type: 'external', address: hex(object.address) };
    case 'array': {
      const { elementType, dims, elements } = object;
      if (!/real|complex/i.test(elementType) || dims.length < 1 || dims.length > 2) break;
      const flat = elements.map((item) => objectToJson(item).value);
      const rows = Array.from({ length: dims[0] }, (_, row) => flat.slice(row * dims[1], (row + 1) * dims[1]));
      return { type, elementType, dims, value: dims.length === 1 ? flat : rows };
    }
  }
  return { type, hex: toHex(encode(object)) };
}
