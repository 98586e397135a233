// Calculators with the suite's built libraries on them.
import { installLibrary } from '../../app/fem/libraries.ts';
import { openCalculator } from '../../app/host/calculators.ts';
import { objectToJson } from '../../objects/json.ts';

export function calculatorWith(model, libraries = ['FEM48'], { port = 0, edition } = {}) {
  const calculator = openCalculator(model, { ports: [port] });
  for (const name of libraries) installLibrary(calculator, name, port, edition);
  return calculator;
}

const plain = ({ type, value }) => (type === 'list' ? value.map(plain) : value);

/** The stack as plain numbers, strings and arrays, level 1 last. */
export const stackOf = (calculator) =>
  calculator.stack().map((object) => plain(objectToJson(object, (at) => calculator.resolve(at))));
