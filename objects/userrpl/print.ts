// Objects as User RPL text, on one line.
import { toHex } from '../nibbles.ts';
import { type DisplayFormat, formatReal } from '../real.ts';
import type { ObjectType, RplObject } from '../types.ts';
import { userCommandName } from './commands.ts';

export interface PrintOptions {
  readonly format?: DisplayFormat;
  /** The name of an installed library's command. */
  readonly commandName?: (library: number, command: number) => string | undefined;
  /** The object that a pointer into ROM leads to. */
  readonly resolve?: (address: number) => RplObject | undefined;
  /** The ROM's own text for an object. Without it only the 48G's commands have names. */
  readonly romText?: (object: RplObject) => string | undefined;
}

const DESCRIPTIONS: Partial<Record<ObjectType, string>> = {
  longReal: 'Long Real',
  longComplex: 'Long Complex',
  character: 'Character',
  code: 'Code',
  library: 'Library',
  libraryData: 'Library Data',
  backup: 'Backup',
  linkedArray: 'Linked Array',
  directory: 'DIR',
};

function print(object: RplObject, options: PrintOptions, inside: boolean): string {
  const each = (items: readonly RplObject[]): string[] =>
    items.map((item) => print(item, options, true)).filter(Boolean);
  switch (object.type) {
    case 'real':
      return formatReal(object.value, options.format);
    case 'complex':
      return `(${formatReal(object.re, options.format)},${formatReal(object.im, options.format)})`;
    case 'integer':
      return `${object.value}`;
    case 'bint':
      return `<${object.value}d>`;
    case 'binary':
      return `# ${BigInt(`0x0${toHex(object.body.slice(0, 16).reverse())}`)}d`;
    case 'string':
      return `"${object.value}"`;
    case 'name':
    case 'localName':
      return inside ? object.value : `'${object.value}'`;
    case 'tagged':
      return `:${object.tag}: ${print(object.value, options, true)}`;
    case 'list':
      return ['{', ...each(object.items), '}'].join(' ');
    case 'matrix':
      return ['[', ...each(object.items), ']'].join(' ');
    case 'program':
      return each(object.items)
        .join(' ')
        .replace(/' (\S+) '/g, "'$1'");
    case 'array': {
      const columns = object.dims[object.dims.length - 1];
      const rows = Array.from({ length: object.elements.length / columns }, (_, row) =>
        ['[', ...each(object.elements.slice(row * columns, (row + 1) * columns)), ']'].join(' '),
      );
      return object.dims.length === 1 ? rows.join('') : `[${rows.join(' ')}]`;
    }
    case 'grob':
      return `GROB ${object.width} ${object.height} ${toHex(object.pixels)}`;
    case 'xlib':
      return (
        options.commandName?.(object.library, object.command) ??
        options.romText?.(object) ??
        userCommandName(object) ??
        `XLIB ${object.library} ${object.command}`
      );
    case 'pointer': {
      const target = options.resolve?.(object.address);
      const name = options.romText ? undefined : userCommandName(object);
      if (name === undefined && target && target.type !== 'pointer') return print(target, options, inside);
      return name ?? options.romText?.(object) ?? 'External';
    }
    default:
      return DESCRIPTIONS[object.type] ?? options.romText?.(object) ?? 'External';
  }
}

export const printUserRpl = (object: RplObject, options: PrintOptions = {}): string => print(object, options, false);
