// The page's fixed markup. page/main.ts fills it in.

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32">
<rect x="4" width="24" height="32" rx="5" fill="#232a33"/><rect x="7" y="4" width="18" height="10" rx="1.5" fill="#c5d3b4"/>
<path d="M7 19h5v3H7z" fill="#f2b04e"/><path d="M7 25h5v3H7z" fill="#63c7d6"/>
<path d="M14 19h11v3H14zM14 25h11v3H14z" fill="#8793a1"/></svg>`;

const KEY_HELP = [
  ['<kbd>F1</kbd> to <kbd>F6</kbd>', 'menu keys'],
  ['<kbd>F7</kbd> <kbd>F8</kbd> <kbd>F9</kbd>', 'left shift, right shift, alpha'],
  ['<kbd>Page Down</kbd> <kbd>Page Up</kbd>', 'turn the menu'],
  ['<kbd>Esc</kbd>', 'ON: cancel, or interrupt'],
  ['<kbd>_</kbd>', 'change sign'],
  ['<kbd>&lt;</kbd> <kbd>&gt;</kbd>', '« » and →'],
];

export const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>rplkit</title>
<link rel="icon" href="/icon.svg">
<link rel="stylesheet" href="/style.css">
<script type="module" src="/page.js"></script>
<body data-busy="true">
<main>
  <section id="calculator" aria-label="Calculator">
    <div id="brand"><span>rplkit</span><span id="badge"></span></div>
    <div id="display">
      <div id="annunciators" aria-hidden="true"><i>↰</i><i>↱</i><i>α</i><i>ALERT</i><i>BUSY</i><i>I/O</i></div>
      <canvas id="lcd" width="131" height="64" role="img" aria-label="The calculator's screen"></canvas>
    </div>
    <div id="keys"></div>
  </section>
  <div id="desk">
    <header>
      <h1 id="project">rplkit</h1>
      <span id="status" role="status">Connecting</span>
      <label><input id="speed" type="checkbox" autocomplete="off"> True speed</label>
      <select id="model" aria-label="Calculator model"></select>
    </header>
    <pre id="diagnostics" role="alert" hidden></pre>
    <ul id="libraries" aria-label="Installed libraries"></ul>
    <section class="card" id="drop">
      <p><b>Drop a file anywhere</b>A library, a CSV or JSON model, a .FEM file, or any object.</p>
      <button id="open" class="primary">Open a file</button>
      <input id="picker" type="file" multiple hidden>
      <div id="examples" hidden><span>Or try</span></div>
    </section>
    <p id="notice" role="status"></p>
    <section class="card" id="levels">
      <h2>Stack <button id="photo">Save screen</button></h2>
      <ol id="stack"></ol>
      <form id="command">
        <input id="source" type="text" aria-label="User RPL" placeholder="User RPL; write → as \\-&gt;"
          autocomplete="off" autocapitalize="off" spellcheck="false">
        <button>Run</button>
      </form>
    </section>
    <section class="card">
      <h2>Computer keys <span>Digits, letters, arrows and Enter are themselves</span></h2>
      <dl>${KEY_HELP.map(([keys, meaning]) => `<div><dt>${keys}</dt><dd>${meaning}</dd></div>`).join('')}</dl>
    </section>
  </div>
</main>
</body>
</html>
`;
