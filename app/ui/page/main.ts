// The page: passes builds, keys and files to the worker, and shows what comes back.
import { type Build, MAX_DROPPED_BYTES, type Reply, type Request, type View } from '../protocol.ts';
import { byId, download, make } from './dom.ts';
import { Keypad } from './keypad.ts';
import { saveScreen, showScreen } from './screen.ts';

/** The text of each example model by file name; the bundler fills it in. */
declare const EXAMPLES: Readonly<Record<string, string>>;

const worker = new Worker('/worker.js', { type: 'module' });
const modelChoice = byId<HTMLSelectElement>('model');
let build: Build | undefined;
let view: View | undefined;
let asked = 0;

function ask(request: Request): void {
  document.body.dataset.busy = 'true';
  asked++;
  worker.postMessage(request);
}

const keypad = new Keypad((inputs) => ask({ kind: 'keys', inputs }));

function notify(text: string, isError: boolean): void {
  Object.assign(byId('notice'), { textContent: text, className: isError ? 'error' : '' });
}

function showStack({ levels, depth }: View): void {
  const rows = levels.map((text, i) => {
    const save = make(
      'button',
      { ariaLabel: `Save level ${i + 1}`, onclick: () => ask({ kind: 'save', level: i + 1 }) },
      'Save',
    );
    return make('li', {}, make('span', {}, `${i + 1}:`), make('pre', {}, text), save);
  });
  const rest = depth ? `and ${depth - levels.length} more levels` : 'The stack is empty.';
  if (!depth || depth > levels.length) rows.push(make('li', { className: 'quiet' }, rest));
  byId('stack').replaceChildren(...rows);
}

function showLibraries({ libraries }: View): void {
  const chips = libraries.map(({ name, id, bytes, port }) =>
    make('li', { title: `Library ${id} in port ${port}` }, make('b', {}, name), `${(bytes / 1024).toFixed(1)} KB`),
  );
  byId('libraries').replaceChildren(...chips);
  byId('examples').hidden = !libraries.some(({ name }) => name === 'FEM48');
}

function showView(next: View, served: number): void {
  const changed = (...parts: (keyof View)[]): boolean =>
    parts.some((part) => JSON.stringify(next[part]) !== JSON.stringify(view?.[part]));
  if (changed('depth', 'levels')) showStack(next);
  if (changed('libraries')) showLibraries(next);
  view = next;
  keypad.show(next.model);
  showScreen(next.screen, next.annunciators);
  byId('badge').textContent = next.model;
  document.body.dataset.busy = `${next.isBusy || served < asked}`;
}

function setStatus(text: string, className: string): void {
  Object.assign(byId('status'), { textContent: text, className });
}

const modelOption = (value: string): HTMLElement =>
  make('option', { value }, value === 'builtin' ? 'builtin (no ROM)' : `${value.toUpperCase()} ROM`);

function start(): void {
  notify('', false);
  ask({ kind: 'start', model: modelChoice.value, libraries: build?.libraries ?? [] });
}

function showBuild(next: Build): void {
  const earlier = build;
  build = next;
  byId('project').textContent = next.project;
  Object.assign(byId('diagnostics'), { textContent: next.diagnostics.join('\n\n'), hidden: !next.diagnostics.length });
  setStatus(next.hasErrors ? 'Build failed' : 'Up to date', next.hasErrors ? 'bad' : 'good');
  const chosen = earlier ? modelChoice.value : next.models[0];
  modelChoice.replaceChildren(...[...new Set([...next.models, chosen])].sort().map(modelOption));
  modelChoice.value = chosen;
  if (!earlier) start();
  else if (JSON.stringify(earlier.libraries) !== JSON.stringify(next.libraries))
    ask({ kind: 'reinstall', libraries: next.libraries });
}

/** Libraries go first, since a model that comes with them may need them. */
async function load(files: Iterable<File>): Promise<void> {
  const rank = ({ name }: File): number => (/\.lib$/i.test(name) ? 0 : 1);
  for (const file of [...files].sort((a, b) => rank(a) - rank(b))) {
    const { name, size } = file;
    const buffer = size <= MAX_DROPPED_BYTES && (await file.arrayBuffer().catch(() => undefined));
    if (buffer) ask({ kind: 'load', file: { name, bytes: new Uint8Array(buffer) } });
    else
      notify(
        `${name}: ${buffer === false ? `it is larger than ${MAX_DROPPED_BYTES / 2 ** 20} MB` : 'it cannot be read'}`,
        true,
      );
  }
}

function connectFiles(): void {
  const picker = byId<HTMLInputElement>('picker');
  byId('open').onclick = () => picker.click();
  picker.onchange = () => {
    load([...(picker.files ?? [])]);
    picker.value = '';
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop') load(event.dataTransfer?.files ?? []);
    });
  }
  for (const [name, text] of Object.entries(EXAMPLES)) {
    const onclick = (): Promise<void> => load([new File([text], name)]);
    byId('examples').append(make('button', { onclick }, name.replace(/\.\w+$/, '').replaceAll('-', ' ')));
  }
}

function connectControls(): void {
  const source = byId<HTMLInputElement>('source');
  byId('command').onsubmit = (event) => {
    event.preventDefault();
    notify('', false);
    ask({ kind: 'run', source: source.value });
    source.select();
  };
  modelChoice.onchange = () => {
    modelChoice.blur();
    if (confirm('Start another calculator? What is in this one will be lost.')) start();
    else modelChoice.value = view?.model ?? modelChoice.value;
  };
  byId('speed').onchange = ({ target }) => ask({ kind: 'speed', isTrue: (target as HTMLInputElement).checked });
  byId('photo').onclick = () => view && saveScreen(view.screen);
  // After a click with the mouse, Enter belongs to the calculator again.
  addEventListener('click', ({ target, detail }) => {
    if (detail) (target as Element).closest<HTMLElement>('button, summary, input[type=checkbox]')?.blur();
  });
}

worker.onmessage = ({ data }: MessageEvent<Reply>) => {
  if (data.kind === 'view') showView(data, data.served);
  else if (data.kind === 'notice') notify(data.text, data.isError);
  else download(data.file.name, new Blob([data.file.bytes as Uint8Array<ArrayBuffer>]));
};
worker.onerror = ({ message }) => notify(`the emulator stopped: ${message}`, true);
connectFiles();
connectControls();
const builds = new EventSource('/builds');
builds.onmessage = ({ data }) => showBuild(JSON.parse(data));
builds.onerror = () => setStatus('Server stopped', '');
