// Tests at run time that an object has a type: for AS, IS and the arguments of commands. A test of more than
// one entry becomes a generated word, which the library holds once.
import { SourceError, type Span } from '../../objects/source.ts';
import { OBJECT_TYPES } from '../../objects/types.ts';
import { entries, entry, type Item, number } from '../items.ts';
import type { NodeOf } from '../syntax/tree.ts';
import { ATOMS, type AtomName, formatType, isAtom, type Type } from '../types.ts';
import type { Flow } from './flow.ts';

const failUnless = (): Item => entry('NOTcase', entries('DROP FALSE'));

/** Runs `body` with each element of the list on the stack. The list waits on the return stack. */
export const eachElement = (body: readonly Item[]): Item[] => [
  entry('>R'),
  {
    kind: 'loop',
    items: [...entries('BEGIN RSWAP ticR DUP'), entry('IT', entries('RSWAP')), entry('WHILE', body), entry('REPEAT')],
  },
];

function atomTest(name: AtomName): Item[] {
  const { test, object } = ATOMS[name];
  if (test) return entries(test);
  if (name === '[%]' || name === '[[%]]') {
    const isRealArray = [...entries('DUP TYPEARRY?'), failUnless(), ...entries('DUP TYPERARRY?'), failUnless()];
    return [...isRealArray, ...entries(`DIMLIMITS LENCOMP ${name === '[%]' ? '#1=' : '#2='}`)];
  }
  if (object) return [entry('TYPE'), number(OBJECT_TYPES[object].prologue), entry('#=')];
  return entries(name === 'flag' ? 'DUP TRUE EQ SWAP FALSE EQ OR' : `DROP ${name === 'any' ? 'TRUE' : 'FALSE'}`);
}

function testItems(flow: Flow, type: Type, span: Span): Item[] {
  const test = (part: Type): Item => testFor(flow, part, span);
  const isList = [...entries('DUP TYPELIST?'), failUnless()];
  switch (type.kind) {
    case 'atom':
      return atomTest(type.name);
    case 'list':
      if (isAtom(type.element, 'any')) return entries('TYPELIST?');
      return [...isList, ...entries('TRUE SWAP'), ...eachElement([test(type.element), entry('AND')])];
    case 'record': {
      const fields = type.fields.toReversed().flatMap((field) => [entry('SWAP'), test(field.type), entry('AND')]);
      return [
        ...isList,
        ...entries('DUP LENCOMP'),
        number(type.fields.length),
        entry('#='),
        failUnless(),
        ...entries('INNERCOMP DROP TRUE'),
        ...fields,
      ];
    }
    case 'union':
      return type.members.flatMap((member, i) =>
        i < type.members.length - 1
          ? [entry('DUP'), test(member), entry('case', entries('DROP TRUE'))]
          : [test(member)],
      );
    default:
      throw new SourceError(
        'uncheckable-type',
        `the calculator cannot test whether an object is ${formatType(type)}`,
        span,
      );
  }
}

/** ( any -- flag ) */
export function testFor(flow: Flow, type: Type, span: Span): Item {
  const items = testItems(flow, type, span);
  if (items.length === 1) return items[0];
  const name = { library: flow.module.library.name, name: `IS ${formatType(type)}` };
  flow.environment.generated.set(`${name.library} ${name.name}`, { name, items });
  return { kind: 'call', word: name };
}

export function checkCast(flow: Flow, node: NodeOf<'cast'>): void {
  const type = flow.type(node.type);
  const name = node.raises ? 'AS' : 'IS';
  flow.change(flow.peek(1, name, node.span), [node.raises ? type : { kind: 'maybe', value: type }], name, node.span);
  if (node.raises && isAtom(type, 'any')) return;
  flow.emit(entry('DUP'), testFor(flow, type, node.type.span));
  flow.emit(node.raises ? entry('NcaseTYPEERR') : entry('ITE', entries('TRUE'), entries('DROP FALSE')));
}
