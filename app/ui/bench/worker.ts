// The page's worker. The emulator runs here, so that a long calculation never blocks the page.
import { findModel } from '../../../emulator/machines/models.ts';
import { InputError } from '../../../objects/errors.ts';
import { sameNibbles } from '../../../objects/nibbles.ts';
import { type Reply, type Request, romUrl, type View } from '../protocol.ts';
import { Bench } from './bench.ts';

const FRAME_MILLISECONDS = 30;
/** A hidden tab gets few ticks; the calculator does not catch up on the time between. */
const LONGEST_TICK = 0.1;

let bench: Bench | undefined;
let isTrueSpeed = false;
let shown: View | undefined;
let lastTick = performance.now();
/** Requests are served in their order, though starting has to wait for the ROM. */
let queue = Promise.resolve();
let served = 0;

const reply = (message: Reply): void => postMessage(message);
const notify = (text: string, isError = false): void => reply({ kind: 'notice', text, isError });

function report(error: unknown): void {
  const { message } = error as Error;
  notify(error instanceof InputError ? message : `internal error: ${message}`, true);
}

async function open(name: string): Promise<Bench> {
  const model = findModel(name);
  if (!model) return new Bench();
  const response = await fetch(romUrl(model.series)).catch(() => undefined);
  if (!response?.ok) throw new InputError(`the ROM of the ${name} cannot be fetched: is rplkit ui still running?`);
  return new Bench({ model, rom: new Uint8Array(await response.arrayBuffer()) });
}

async function serve(request: Request): Promise<void> {
  if (request.kind === 'start') bench = await open(request.model);
  if (request.kind === 'speed') isTrueSpeed = request.isTrue;
  if (!bench) return;
  if (request.kind === 'start' || request.kind === 'reinstall') bench.installBuild(request.libraries);
  if (request.kind === 'reinstall') notify('Rebuilt and installed.');
  if (request.kind === 'keys') bench.pacer.add(request.inputs);
  if (request.kind === 'load') notify(bench.load(request.file));
  if (request.kind === 'run') bench.run(request.source);
  if (request.kind === 'save') reply({ kind: 'download', file: bench.save(request.level) });
}

function runFrame(current: Bench): void {
  const now = performance.now();
  current.pacer.isTrueSpeed = isTrueSpeed;
  current.pacer.tick(
    Math.min(LONGEST_TICK, (now - lastTick) / 1000),
    () => performance.now() < now + FRAME_MILLISECONDS,
  );
  lastTick = now;
  const fault = current.takeFault();
  if (fault) notify(fault, true);
  const { screen, annunciators, isBusy } = current.view(false);
  const isSame = shown?.isBusy === isBusy && shown.annunciators === annunciators;
  if (isSame && shown && sameNibbles(shown.screen.pixels, screen.pixels)) return;
  shown = current.view();
  reply({ kind: 'view', served, ...shown });
}

setInterval(() => {
  try {
    if (bench) runFrame(bench);
  } catch (error) {
    report(error);
  }
}, FRAME_MILLISECONDS);

addEventListener('message', ({ data }: MessageEvent<Request>) => {
  queue = queue
    .then(() => serve(data))
    .catch(report)
    .finally(() => {
      served++;
      shown = undefined;
    });
});
