// Menus and their labels.
import { bint, list, pointer, real, string } from '../../../objects/types.ts';
import { grobAt } from '../console/display.ts';
import { type LabelStyle, makeLabel } from '../console/fonts.ts';
import { drawLabel, drawMenu, pageOf, startMenu, startNumberedMenu } from '../console/menus.ts';
import { needsRom } from '../errors.ts';
import { type Primitive, type Primitives, romAddress, TRUE } from '../kernel.ts';
import { asGrob } from './graphics.ts';

const labelling =
  (style: LabelStyle): Primitive =>
  (k) =>
    k.replace(1, asGrob(makeLabel(k.text(1), style)));

export const MENUS: Primitives = {
  InitMenu: (k) => startMenu(k, 1),
  StartMenu: (k) => startMenu(k, k.popBint()),
  'InitMenu%'(k) {
    const number = k.real(1).toNumber();
    k.pop();
    startNumberedMenu(k, number);
  },
  'MenuDef@'(k) {
    const { number, definition } = k.console.menu;
    if (number) needsRom("the definition of one of the ROM's own menus");
    k.push(pointer(definition));
  },
  'MenuRow@': (k) => k.push(bint(k.console.menu.firstKey)),
  'ReviewKey!'(k) {
    k.console.menu.review = k.pop();
  },
  NoExitAction(k) {
    k.console.menu.isPassing = true;
  },
  'DispMenu.1': drawMenu,
  DispMenu: drawMenu,
  'GetMenu%': (k) => k.push(real(`${k.console.menu.number}.${`${pageOf(k.console.menu)}`.padStart(2, '0')}`)),
  TakeOver: () => {},
  NullMenuKey: (k) => k.push(list([string(''), pointer(romAddress('DoBadKey'))])),

  MakeStdLabel: labelling('standard'),
  MakeBoxLabel: labelling('box'),
  MakeDirLabel: labelling('folder'),
  MakeInvLabel: labelling('light'),
  'Box/StdLabel': (k) => k.replace(2, asGrob(makeLabel(k.text(2), k.at(1) === TRUE ? 'box' : 'standard'))),
  'Grob>Menu'(k) {
    drawLabel(k, k.bint(2), grobAt(k.memory, k.at(1)));
    k.take(2);
  },
  'Str>Menu'(k) {
    drawLabel(k, k.bint(2), makeLabel(k.text(1)));
    k.take(2);
  },
};
