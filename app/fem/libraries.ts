// Installs the suite's libraries from dist/.
import { join } from 'node:path';
import type { Calculator } from '../../emulator/calculator.ts';
import { openCalculator } from '../host/calculators.ts';
import { PACKAGE_ROOT, readObjectFile, readSymbols } from '../host/project.ts';
import { succeed } from './session.ts';

export function installLibrary(
  calculator: Calculator,
  name: string,
  port = 0,
  edition: string = calculator.target,
): void {
  const path = join(PACKAGE_ROOT, 'dist', edition, `${name}.LIB`);
  succeed(calculator.install(readObjectFile(path).object, { port, symbols: readSymbols(path) }));
}

/** A calculator with FEM48 and the add-ons. They go in port 1 where there is one, which leaves the memory to the model. */
export function openSuite(model: string, addOns: readonly string[]): Calculator {
  const port = model === '48g' ? 0 : 1;
  const calculator = openCalculator(model, { ports: [port] });
  for (const name of ['FEM48', ...addOns])
    installLibrary(calculator, name, port, model === '48g' ? 'hp48-compressed' : undefined);
  return calculator;
}
