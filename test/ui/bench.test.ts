// What the page does with its calculator, without a browser.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SUITE } from '../../app/fem/editions.ts';
import { readObjectFile } from '../../app/host/project.ts';
import { readRom } from '../../app/host/roms.ts';
import { Bench } from '../../app/ui/bench/bench.ts';
import { tapping } from '../../app/ui/bench/pacer.ts';
import { layoutOf, Typist } from '../../app/ui/page/layouts.ts';
import { findModel } from '../../emulator/machines/models.ts';
import { toHex } from '../../objects/nibbles.ts';
import { compile } from '../support/compile.ts';
import { available } from '../support/roms.ts';
import { stackOf } from '../support/suite.ts';

const file = (name, contents) => ({ name, bytes: Buffer.from(contents) });
const example = (name) => file(name, readFileSync(`examples/${name}`));

const buildOf = (source) =>
  compile(source).output.editions.flatMap(({ target, libraries }) =>
    libraries.map(({ name, object }) => ({ name, target, hex: toHex(object) })),
  );

function settle({ pacer }, frames = 2000) {
  for (let frame = 0; frame < frames && (!frame || pacer.isBusy); frame++) pacer.tick(0.03, () => false);
}

function type(bench, keys) {
  const typist = new Typist(bench.calculator.model);
  for (const presses of keys.map((key) => typist.translate(key)))
    bench.pacer.add(typeof presses === 'string' ? tapping([presses]) : presses);
  settle(bench);
}

describe.each(available('builtin', '48gx', '50g'))('%s', (name) => {
  const model = findModel(name);
  const open = () => new Bench(model && { model, rom: readRom(model).bytes });

  function openSuite() {
    const bench = open();
    const { target } = bench.calculator;
    bench.installBuild(
      SUITE.map((name) => ({ name, target, hex: toHex(readObjectFile(`dist/${target}/${name}.LIB`).object) })),
    );
    return bench;
  }

  test('types what the computer keys say, and has every key that is drawn', () => {
    const bench = open();
    type(bench, [...'{1.5_ [2. 3.]"Ab7"}', 'Enter', ...'<2.^', 'Enter', ...'3.', 'Enter']);
    bench.run('SWAP EVAL');
    expect(stackOf(bench.calculator)).toEqual([[-1.5, [2, 3], 'Ab7'], 9]);

    const lettered = layoutOf(name)
      .flat()
      .filter(({ letter }) => letter);
    type(bench, ['"', 'F9', 'F9']);
    bench.pacer.add(tapping([...lettered.map((cap) => cap.name), 'ENTER']));
    settle(bench);
    expect(stackOf(bench.calculator).at(-1)).toBe(lettered.map(({ letter }) => letter).join(''));
    const live = bench.calculator.hardware ?? bench.calculator.live;
    for (const cap of layoutOf(name).flat()) if (cap.name) live.setKey(cap.name, false);
  });

  test('ON stops a program that would never end', () => {
    const bench = open();
    bench.run("« DO 0. UNTIL END » 'P' STO 2. MENU");
    bench.pacer.add(tapping(['F1']));
    settle(bench, 50);
    expect(bench.view().isBusy).toBe(true);
    type(bench, ['Escape']);
    expect(bench.view().isBusy).toBe(false);
    bench.run('CLEAR 7.');
    expect(stackOf(bench.calculator)).toEqual([7]);
  });

  test('ON held with F3 is a warm start', () => {
    const bench = open();
    bench.run('1. 2.');
    bench.pacer.add([{ key: 'ON', isDown: true }, ...tapping(['F3']), { key: 'ON', isDown: false }]);
    settle(bench);
    bench.run('3.');
    expect(stackOf(bench.calculator)).toEqual([3]);
  });

  test('a new build replaces the old one, even in a prompt; variables and the stack stay', () => {
    const bench = open();
    bench.installBuild(buildOf('xNAME A ( -- % ) 1.5'));
    bench.run("8. 'V' STO A");
    bench.installBuild(buildOf('xNAME A ( -- % ) 2.5'));
    bench.run('A V');
    expect(stackOf(bench.calculator)).toEqual([1.5, 2.5, 8]);
    bench.run('CLEAR "?" "" INPUT');
    expect(() => bench.run('1.')).toThrow('finish that, or press ON');
    bench.installBuild(buildOf('xNAME A ( -- % ) 3.5'));
    bench.run('A');
    expect(stackOf(bench.calculator).at(-1)).toBe(3.5);
  });

  test('takes models and files, and keeps the structure when it refuses one', () => {
    const bench = openSuite();
    const nodes = () => {
      bench.run('CLEAR NODE→');
      return stackOf(bench.calculator)[0];
    };
    const portal = JSON.parse(readFileSync('examples/portal-frame.json', 'utf8'));
    for (const name of ['bridge.json', 'beam.csv', 'truss.csv', 'portal-frame.json']) bench.load(example(name));
    expect(nodes()).toEqual(portal.input.NODE);
    bench.run('CLEAR FRAM? MLC→ FEM→');
    expect(stackOf(bench.calculator).slice(0, 2)).toEqual([1, 0]);
    const saved = bench.save(1).bytes;

    const tooLarge = {
      input: {
        ...portal.input,
        NODE: [[1, 1]],
        MLZ: Array(4095).fill([1, 1, 1, 1, 1]),
        MLX: Array(4095).fill([1, 1, 1, 1, 1]),
      },
    };
    expect(() => bench.load(file('big.json', JSON.stringify(tooLarge)))).toThrow(/^big\.json: /);
    expect(() => bench.load(file('typo.csv', 'NOED\n1,2'))).toThrow(/^typo\.csv: line \d/);
    expect(() => bench.load(file('cut.FEM', saved.subarray(0, 40)))).toThrow('truncated');
    expect(nodes()).toEqual(portal.input.NODE);

    bench.load(example('beam.csv'));
    expect(nodes()).not.toEqual(portal.input.NODE);
    expect(bench.load(file('portal.fem', saved))).toBe('portal.fem is the current structure.');
    expect(nodes()).toEqual(portal.input.NODE);
    bench.load(file('list.txt', '%%HP: T(3)A(D)F(.);\r\n{ 1.5 "x" }'));
    expect(stackOf(bench.calculator).at(-1)).toEqual([1.5, 'x']);
  });

  test('installs a dropped library, but no damaged or foreign one', () => {
    const bench = open();
    const { target } = bench.calculator;
    const library = readFileSync(`dist/${target}/FEM48.LIB`);
    const foreign = readFileSync(`dist/${target === 'hp48' ? 'hp49' : 'hp48'}/FEM48.LIB`);
    expect(() => bench.load(example('beam.csv'))).toThrow('it needs the library FEM48');
    bench.load(file('FEM48.LIB', library));
    expect(() => bench.load(file('a.lib', foreign))).toThrow('family');
    expect(() => bench.load(file('a.lib', library.with(library.length - 9, ~library.at(-9))))).toThrow('damaged');
    bench.load(file('FEM48.LIB', library));
    expect(bench.view().libraries).toMatchObject([{ name: 'FEM48', id: 1605 }]);
    bench.run('FRAM?');
    expect(stackOf(bench.calculator)).toEqual([1]);
  });
});

test('builtin says what needs a ROM, and goes on with the stack as it was', () => {
  const bench = new Bench();
  type(bench, ['5', 'Enter', 'F8', 'Enter']);
  expect(bench.takeFault()).toContain('needs a real ROM');
  type(bench, ['2', '*']);
  expect(bench.view().levels).toEqual(['10']);
});
