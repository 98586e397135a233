// The page's look. The calculator is drawn in CSS alone.

const DESK = `
:root {
  color-scheme: light dark;
  --paper: light-dark(#eef1f4, #12161b); --card: light-dark(#fff, #1b2128); --line: light-dark(#d7dde4, #303944);
  --ink: light-dark(#1b2430, #e4e9ef); --quiet: light-dark(#5d6978, #98a4b3); --accent: light-dark(#0d6b7a, #63c7d6);
  --good: light-dark(#1c7a43, #63d393); --bad: light-dark(#b3261e, #ff8f87);
  --mono: ui-monospace, "Cascadia Mono", Menlo, "DejaVu Sans Mono", monospace;
}
* { box-sizing: border-box; margin: 0; padding: 0; }
[hidden] { display: none !important; }
body { background: var(--paper); color: var(--ink); font: 14px/1.45 system-ui, sans-serif; }
main { display: flex; flex-wrap: wrap; gap: 32px; justify-content: center; max-width: 1180px; margin: auto; padding: 20px; }
#desk { display: flex; flex: 1 1 400px; flex-direction: column; gap: 14px; min-width: 0; }
header { display: flex; flex-wrap: wrap; gap: 14px; align-items: center; }
header label { margin-left: auto; color: var(--quiet); }
h1 { font-size: 24px; letter-spacing: -.02em; overflow-wrap: anywhere; }
h2 { display: flex; gap: 12px; justify-content: space-between; align-items: center; font-size: 14px; }
h2 span, .quiet, dd { color: var(--quiet); font-weight: 400; }
#status { color: var(--quiet); }
#status::before { content: "● "; }
#status.good { color: var(--good); }
#status.bad { color: var(--bad); }
#desk :is(button, select, input[type=text]) {
  padding: 5px 12px; border: 1px solid var(--line); border-radius: 7px; background: var(--card); color: inherit; font: inherit;
}
#desk button, #desk h2 button { font-weight: 400; cursor: pointer; }
#desk button:hover { border-color: var(--accent); }
#desk .primary { border-color: var(--accent); background: var(--accent); color: var(--card); font-weight: 600; }
.card { padding: 14px 16px; border: 1px solid var(--line); border-radius: 12px; background: var(--card); }
#libraries { display: flex; flex-wrap: wrap; gap: 5px; list-style: none; }
#libraries li { padding: 2px 7px; border: 1px solid var(--line); border-radius: 20px; color: var(--quiet); font-size: 12px; }
#libraries b { margin-right: 5px; color: var(--ink); }
#drop { display: grid; grid-template-columns: 1fr auto; gap: 10px 16px; align-items: center; border-style: dashed; }
#drop p, #examples span { color: var(--quiet); }
#drop p b { display: block; color: var(--ink); }
.dragging #drop { outline: 3px solid var(--accent); }
#examples { display: flex; flex-wrap: wrap; grid-column: 1 / -1; gap: 6px; align-items: center; }
#notice, #diagnostics { padding: 9px 14px; border-left: 4px solid var(--good); border-radius: 6px; background: var(--card); }
#notice { white-space: pre-wrap; overflow-wrap: anywhere; }
#notice:empty { display: none; }
#notice.error, #diagnostics { border-color: var(--bad); }
#diagnostics { max-height: 280px; overflow: auto; font: 12px/1.5 var(--mono); }
#levels { display: flex; flex: 1; flex-direction: column; gap: 10px; }
#stack { display: flex; flex: 1 1 0; flex-direction: column-reverse; min-height: 150px; overflow: auto; list-style: none; }
#stack li { display: flex; gap: 12px; align-items: start; padding: 6px 0; border-top: 1px solid var(--line); }
#stack span, #stack pre, #desk #source { font: 13px/1.5 var(--mono); }
#stack span { color: var(--quiet); }
#stack pre { flex: 1; white-space: pre-wrap; overflow-wrap: anywhere; }
#desk #stack button { padding: 0 8px; font-size: 12px; }
#command { display: flex; gap: 8px; }
#source { flex: 1; min-width: 0; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(270px, 1fr)); gap: 6px 16px; margin-top: 10px; font-size: 13px; }
dl div { display: flex; gap: 8px; }
dt { white-space: nowrap; }
kbd { padding: 0 5px; border: 1px solid var(--line); border-bottom-width: 2px; border-radius: 4px; font: 11px var(--mono); }
`;

const CALCULATOR = `
#calculator {
  --left: #f2b04e; --right: #63c7d6;
  flex: 0 1 445px; align-self: start; min-width: 0; padding: 14px 16px 22px; border-radius: 22px 22px 34px 34px;
  background: linear-gradient(#303945, #1e242c); color: #eef2f6; user-select: none;
  box-shadow: inset 0 1px #ffffff2e, inset 0 -5px #0000004d, 0 14px 34px #10182655;
}
#brand { display: flex; justify-content: space-between; align-items: baseline; padding: 0 6px 8px; font-size: 17px; font-weight: 700; }
#badge { color: var(--left); font-size: 12px; letter-spacing: .14em; text-transform: uppercase; }
#display { padding: 3px 10px 9px; border-radius: 8px; background: #c5d3b4; box-shadow: 0 0 0 3px #12161b, inset 0 2px 6px #0004; }
#lcd { display: block; width: 100%; image-rendering: pixelated; }
#annunciators { display: flex; justify-content: space-around; color: #17221b; font-size: 12px; line-height: 18px; }
#annunciators i { font-style: normal; font-weight: 700; opacity: .08; }
#annunciators .lit { opacity: 1; }
#keys { container-type: inline-size; padding: 0 4px; }
.row { display: flex; }
.cell { flex: 1; min-width: 0; padding: 0 6px; }
.cell.wide { flex: 2; padding-right: 18px; margin-right: -12px; }
.legends { display: flex; gap: 1cqw; justify-content: center; height: 20px; margin: 0 -6px; font-size: 2.1cqw; line-height: 24px; white-space: nowrap; }
.legends * { font-style: normal; font-weight: 600; }
.legends :empty { display: none; }
.legends i { color: var(--left); }
.legends b { color: var(--right); }
.key {
  position: relative; display: block; width: 100%; height: 33px; border: 0; border-radius: 6px; cursor: pointer; touch-action: manipulation;
  background: linear-gradient(#4d5867, #3b4552); color: inherit; font: 600 3.2cqw system-ui, sans-serif;
  box-shadow: inset 0 1px #ffffff30, 0 3px #0e1216;
}
#keys:has(.row:nth-child(10)) .row:not(:first-child) .key { height: 27px; }
.key:hover { filter: brightness(1.15); }
.key.down { translate: 0 2px; box-shadow: 0 1px #0e1216; filter: brightness(.9); }
.key small { position: absolute; right: 3px; bottom: 1px; font-size: 8px; opacity: .6; }
.row:nth-last-child(-n + 4) .key { font-size: 17px; }
.row:nth-last-child(-n + 4) .key:is([data-key=ON], [data-key=SPC], [data-key=ENTER]) { font-size: 3.2cqw; }
.row:nth-last-child(-n + 4) .cell:not(:first-child, :last-child) .key { background: linear-gradient(#66727f, #525d6a); }
.row:first-child .key { height: 25px; background: linear-gradient(#e8ecf0, #c3cad2); color: #232a33; font-size: 11px; }
.key[data-key=LS] { background: var(--left); color: #232a33; }
.key[data-key=RS] { background: var(--right); color: #232a33; }
`;

export const STYLE = DESK + CALCULATOR;
