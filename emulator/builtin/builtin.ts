// `builtin`: a 48GX without its ROM. It runs the bytes of real libraries, and is stricter than a calculator.
import { objectEnd } from '../../objects/decode.ts';
import { InputError } from '../../objects/errors.ts';
import type { Bitmap } from '../../objects/grob.ts';
import { decodeLibrary } from '../../objects/library.ts';
import type { Nibbles } from '../../objects/nibbles.ts';
import type { RplObject } from '../../objects/types.ts';
import {
  type Calculator,
  type CalculatorError,
  DEFAULT_TIMEOUT,
  type Installation,
  type InstallOptions,
  type Outcome,
  type RunOptions,
} from '../calculator.ts';
import { trapping } from './entries/errors.ts';
import { Fault, RplError, raise } from './errors.ts';
import { Interpreter } from './interpreter.ts';
import { Kernel, type Task } from './kernel.ts';
import { LAST_PORT, PORT_1_START, PORT_SIZE } from './ports.ts';
import { compile } from './user/system.ts';

/** How many of the SASM manual's cycles a 48GX gets through in a second. */
const CYCLES_PER_SECOND = 2_200_000;

export interface BuiltinOptions {
  /** Free memory at the start, in bytes. */
  readonly memory?: number;
  /** Collects garbage, and moves every object, at each allocation. */
  readonly collectsAlways?: boolean;
}

export class BuiltinCalculator implements Calculator {
  readonly model = 'builtin';
  readonly target = 'hp48';
  /** Open to tests, which count allocations and make them fail. */
  readonly kernel: Kernel;
  readonly #interpreter: Interpreter;
  #error: CalculatorError | undefined;
  #isReady = true;

  constructor({ memory, collectsAlways = false }: BuiltinOptions = {}) {
    this.kernel = new Kernel(memory && 2 * memory);
    this.kernel.heap.collectsAlways = collectsAlways;
    this.#interpreter = new Interpreter(this.kernel);
  }

  install(object: Nibbles, { port = 0, symbols }: InstallOptions = {}): Installation {
    if (!Number.isInteger(port) || port < 0 || port > LAST_PORT)
      throw new InputError(`builtin has ports 0 to ${LAST_PORT}`);
    const { kernel } = this;
    const { ports } = kernel;
    const library = decodeLibrary(object);
    const size = objectEnd(object);
    if (!library.crcIsValid) return { status: 'rejected', library: library.id, port };
    if (port && ports.used(port) + size > PORT_SIZE) return { status: 'noRoom' };
    const outcome = this.#run({}, function* () {
      kernel.stack = [];
      if (ports.attached.has(library.id)) raise('objectInUse');
      const address = port === 0 ? kernel.heap.reserve(size) : port === 1 ? PORT_1_START + ports.used(1) : undefined;
      if (address !== undefined) kernel.memory.set(object.subarray(0, size), address);
      ports.libraries.set(library.id, { library, port, size, address, symbols });
      if (library.config) yield kernel.heap.allocate(library.config);
    });
    return outcome.status === 'ok'
      ? { status: 'ok', library: library.id, port, attached: ports.attached.has(library.id) }
      : outcome;
  }

  push(object: Nibbles): Outcome {
    if (!this.#isReady) return { status: 'notReady' };
    try {
      this.kernel.push(object.subarray(0, objectEnd(object)));
      return { status: 'ok' };
    } catch (error) {
      if (error instanceof RplError) return { status: 'noRoom' };
      if (error instanceof InputError) return { status: 'corrupt', detail: error.message };
      throw error;
    }
  }

  evaluate(source: string, options: RunOptions = {}): Outcome {
    const { kernel } = this;
    return this.#run(options, function* () {
      kernel.push(compile(kernel, source));
      yield kernel.pop();
    });
  }

  press(_keys: string, _options?: RunOptions): Outcome {
    throw new InputError('builtin has no keyboard');
  }

  screen(): Bitmap {
    throw new InputError('builtin has no screen');
  }

  stack(): RplObject[] {
    return this.kernel.stack.map((address) => this.kernel.objectAt(address));
  }

  resolve(address: number): RplObject | undefined {
    return this.kernel.typeAt(address) && this.kernel.objectAt(address);
  }

  *#trapped(task: Task): Task {
    const { kernel } = this;
    kernel.invocation = { depth: kernel.stack.length, arguments: [] };
    const error = yield* trapping(kernel, task);
    this.#error = error && {
      number: error.number,
      message: kernel.message(error.number),
      command: kernel.invocation.command,
    };
  }

  #run(options: RunOptions, makeTask: () => Task): Outcome {
    if (!this.#isReady) return { status: 'notReady' };
    this.#interpreter.start(this.#trapped(makeTask()));
    return this.#continue(options);
  }

  #continue({ timeout = DEFAULT_TIMEOUT, interruptAt = Number.POSITIVE_INFINITY }: RunOptions): Outcome {
    const { kernel } = this;
    const { time, cycles } = kernel;
    kernel.deadline = time + timeout * CYCLES_PER_SECOND;
    kernel.interruptAt = time + interruptAt;
    this.#isReady = false;
    try {
      const stop = this.#interpreter.run();
      if (stop === 'timeout') return { status: stop, backtrace: this.#interpreter.backtrace() };
      if (stop === 'waiting') return { status: stop };
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      return { status: 'fault', detail: error.message, backtrace: this.#interpreter.backtrace() };
    }
    this.#isReady = true;
    const spent = {
      seconds: Number(((kernel.time - time) / CYCLES_PER_SECOND).toFixed(5)),
      cycles: kernel.cycles - cycles,
    };
    return this.#error ? { status: 'error', error: this.#error, ...spent } : { status: 'ok', ...spent };
  }
}
