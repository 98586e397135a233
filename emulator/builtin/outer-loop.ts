// The outer loop of `builtin`. A turn runs a program or a keystroke, shows its error if it has one, and redraws.
import { type CalculatorError, DEFAULT_TIMEOUT, type Outcome, type RunOptions } from '../calculator.ts';
import { handleStroke } from './console/keystrokes.ts';
import { redraw, showError } from './console/redraw.ts';
import { CYCLES_PER_SECOND, takeStroke } from './console/waiting.ts';
import { trapping } from './entries/errors.ts';
import { ERRORS, Fault } from './errors.ts';
import { Interpreter } from './interpreter.ts';
import type { Kernel, Task } from './kernel.ts';

const NEVER = Number.POSITIVE_INFINITY;

export class OuterLoop {
  readonly #kernel: Kernel;
  readonly #interpreter: Interpreter;
  /** After a fault or a timeout it is `stuck` until a warm start. */
  state: 'idle' | 'running' | 'waiting' | 'stuck' = 'idle';
  /** Whether the turn is a caller's program, who wants its outcome. A keystroke's error shows only on the screen. */
  #isCallers = false;
  #outcome: Outcome = { status: 'ok' };

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
    this.#interpreter = new Interpreter(kernel);
    this.refresh();
  }

  /** At the plain stack display. */
  get isReady(): boolean {
    const { line, keyboard } = this.#kernel.console;
    return this.state === 'idle' && !line.isOpen && !keyboard.shift && keyboard.alpha === 'off';
  }

  run(options: RunOptions, makeTask: () => Task): Outcome {
    if (!this.isReady) return { status: 'notReady' };
    this.#allow(options);
    this.#begin(makeTask(), true);
    return this.proceed();
  }

  /** Redraws the display. */
  refresh(): Outcome {
    const { status, detail, backtrace } = this.run({}, function* () {});
    return status === 'ok' ? { status } : { status, detail, backtrace };
  }

  /** Each chord is the keys that are down together. It is pressed once the calculator has dealt with the one before. */
  press(chords: readonly (readonly string[])[], options: RunOptions): Outcome {
    let outcome: Outcome = { status: this.state === 'waiting' && this.#isCallers ? 'waiting' : 'ok' };
    for (const [i, chord] of chords.entries()) {
      if (chord.length > 1 && chord.join() !== 'ON,F3')
        return { status: 'fault', detail: 'of keys held together builtin knows only ON and C; others need a real ROM' };
      if (chord.length === 1 && this.state === 'stuck') return { status: 'notReady' };
      const resumesCaller = this.state === 'waiting' && this.#isCallers;
      this.#allow(i === chords.length - 1 ? options : { timeout: options.timeout });
      if (chord.length > 1) this.warmStart();
      else this.#kernel.console.keyboard.enqueue(chord[0]);
      const next = this.proceed();
      if (this.state === 'stuck') return next;
      if (resumesCaller) outcome = chord.length > 1 ? { status: 'warmStart' } : next;
    }
    return outcome;
  }

  /** Gives up whatever runs, and configures every library again. Variables stay. */
  warmStart({ keepsStack = false } = {}): void {
    const kernel = this.#kernel;
    kernel.console.reset();
    kernel.handles.clear();
    kernel.ports.attached.clear();
    Object.assign(kernel, {
      stack: keepsStack ? kernel.stack : [],
      frames: [{ locals: [], protection: 0 }],
      loops: [{ index: 0, stop: 0, protection: 0 }],
      context: kernel.home,
    });
    this.#begin(this.#configuring(), false);
  }

  *#configuring(): Task {
    const { heap, ports } = this.#kernel;
    for (const { library } of ports.libraries.values()) if (library.config) yield heap.allocate(library.config);
  }

  /** Goes on with the turn, and with one for each keystroke in the buffer, until there is no more to do or `pauses`. */
  proceed(pauses?: () => boolean): Outcome {
    try {
      while (this.state !== 'idle' || this.#beginKeystroke()) {
        const stop = this.#interpreter.run(pauses);
        this.state = ({ done: 'idle', paused: 'running', waiting: 'waiting', timeout: 'stuck' } as const)[stop];
        if (stop === 'timeout') return { status: stop, backtrace: this.#interpreter.backtrace() };
        if (stop !== 'done') return { status: 'waiting' };
      }
      return this.#outcome;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      this.state = 'stuck';
      return { status: 'fault', detail: error.message, backtrace: this.#interpreter.backtrace() };
    }
  }

  #allow({ timeout = DEFAULT_TIMEOUT, interruptAt = NEVER }: RunOptions): void {
    const kernel = this.#kernel;
    kernel.deadline = kernel.time + timeout * CYCLES_PER_SECOND;
    kernel.interruptAt = kernel.time + interruptAt;
  }

  #beginKeystroke(): boolean {
    const stroke = takeStroke(this.#kernel);
    if (stroke) this.#begin(handleStroke(this.#kernel, stroke), false);
    return stroke !== undefined;
  }

  #begin(task: Task, isCallers: boolean): void {
    this.state = 'running';
    this.#isCallers = isCallers;
    this.#interpreter.start(this.#turn(task));
  }

  *#turn(task: Task): Task {
    const kernel = this.#kernel;
    const { time, cycles } = kernel;
    kernel.invocation = { depth: kernel.stack.length, arguments: [] };
    const raised = yield* trapping(kernel, task);
    const error: CalculatorError | undefined = raised && {
      number: raised.number,
      message: kernel.message(raised.number),
      command: kernel.invocation.command,
    };
    const spent = {
      seconds: Number(((kernel.time - time) / CYCLES_PER_SECOND).toFixed(5)),
      cycles: kernel.cycles - cycles,
    };
    if (this.#isCallers) this.#outcome = error ? { status: 'error', error, ...spent } : { status: 'ok', ...spent };
    if (kernel.attention || error) kernel.console.keyboard.buffer = [];
    kernel.interruptAt = NEVER;
    if (error) showError(kernel, error);
    yield* this.#redrawing();
  }

  /** Its allocations are not the program's: a test that counts those, or makes one fail, does not see them. */
  *#redrawing(): Task {
    const kernel = this.#kernel;
    const { heap, invocation } = kernel;
    const { allocations, failAt } = heap;
    heap.failAt = undefined;
    kernel.invocation = { command: invocation.command, depth: kernel.stack.length, arguments: [] };
    const { errorNumber } = kernel;
    const error = yield* trapping(kernel, redraw(kernel));
    Object.assign(heap, { allocations, failAt });
    kernel.errorNumber = errorNumber;
    if (error && error.number !== ERRORS.insufficientMemory[0])
      throw new Fault(`a menu label raises an error: ${kernel.message(error.number)}`);
  }
}
