// The controls: pointing and holding, the choice of a function, and hiding panes.

const program = new Program();
const panes = all('article').filter((pane) => pane.querySelector('section'));
let lit = [];
let held = [];

const isShown = (element) => element.offsetParent !== null;

// Brings the first lit line into view, unless one is there already.
function reveal(pane) {
  const view = pane.querySelector('.text');
  const tops = all('.lit', pane).filter(isShown).map((element) => element.offsetTop - view.scrollTop);
  if (tops.length && !tops.some((top) => top >= 0 && top < view.clientHeight - 20)) {
    view.scrollTop += tops[0] - view.clientHeight / 4;
  }
}

function light(elements) {
  for (const element of lit) element.classList.remove('lit');
  lit = [...new Set(elements.flatMap((element) => program.relatedTo(element)))];
  for (const element of lit) element.classList.add('lit');
  for (const pane of panes) if (!pane.contains(elements[0] ?? null)) reveal(pane);
}

function hold(elements) {
  for (const element of held) element.classList.remove('held');
  held = elements;
  for (const element of held) element.classList.add('held');
  light(held);
}

const pieceAt = (target) => (program.nodeOf.has(target) ? [target] : []);
const piecesIn = (pane) => all('[data-pos]', pane).filter((piece) => program.nodeOf.has(piece) && isShown(piece));
const hasText = (piece) => piece.textContent.trim() !== '';

function holdSelection(event, pane) {
  const selection = getSelection();
  if (selection.isCollapsed) {
    hold(held.length === 1 && held[0] === event.target ? [] : pieceAt(event.target));
  } else {
    hold(piecesIn(pane).filter((piece) => hasText(piece) && selection.containsNode(piece.firstChild, true)));
  }
}

function step(event, pane) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!direction) return;
  event.preventDefault();
  const pieces = piecesIn(pane).filter(hasText);
  const next = pieces[pieces.indexOf(held[0]) + direction];
  if (!next) return;
  hold([next]);
  next.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

// Shows the procedure with this label; or, if it is gone, those that its code was inlined into.
function showProcedure(pane, label, nodes) {
  const sections = all('section', pane);
  let shown = label ? sections.filter((section) => section.dataset.procedure === label) : sections;
  let note = '';
  if (shown.length === 0) {
    const code = nodes.flatMap((node) => node.code);
    shown = [...new Set(code.map((line) => line.parentNode))].filter((section) => pane.contains(section));
    const labels = shown.map((section) => section.dataset.procedure);
    note = shown.length ? `inside ${labels.join(', ')}` : 'no line of its own';
  }
  const wanted = new Set(shown);
  for (const section of sections) section.hidden = !wanted.has(section);
  pane.querySelector('h2 small').textContent = note;
}

function chooseFunction(label) {
  const section = all('#ir section').find((each) => each.dataset.procedure === label);
  const declared = program.nodeOf.get(section?.firstElementChild);
  const whole = !declared || label === 'sdt_main';
  const nodes = whole ? program.nodes : program.subtree(declared);
  const chosen = new Set(nodes);
  for (const node of program.nodes) node.line.hidden = !chosen.has(node);

  const lines = all('#source section > div');
  const used = new Set(nodes.flatMap((node) => node.tokens.map((token) => token.parentNode)));
  const first = lines.findIndex((line) => used.has(line));
  const last = lines.findLastIndex((line) => used.has(line));
  lines.forEach((line, i) => { line.hidden = !whole && (i < first || i > last); });

  for (const pane of panes) if (pane.matches('.code')) showProcedure(pane, label, nodes);
  panes.forEach(scrollToCode);
  hold([]);
}

function addToggle(pane) {
  const label = add(document.getElementById('toggles'), 'label');
  const box = Object.assign(add(label, 'input'), { type: 'checkbox', checked: !pane.hidden, name: pane.id });
  label.append(` ${pane.querySelector('h2').textContent}`);
  box.addEventListener('change', () => {
    pane.hidden = !box.checked;
    scrollToCode(pane);
    reveal(pane);
  });
}

// Passes the data and directives that come before the first procedure.
function scrollToCode(pane) {
  const view = pane.querySelector('.text');
  const code = all('section[data-procedure]', pane).find(isShown);
  if (code && view.scrollTop === 0) view.scrollTop = code.offsetTop - 6;
}

// The width at which 19 of 20 lines of code are whole, with room for padding and a scroll bar.
function typicalWidth(pane) {
  const lines = all(pane.matches('.code') ? '[data-procedure] > [data-pos]' : 'section > div', pane);
  const range = document.createRange();
  const widths = lines.filter((_, i) => i % Math.ceil(lines.length / 500) === 0).map((line) => {
    range.selectNodeContents(line);
    return range.getBoundingClientRect().right - pane.getBoundingClientRect().left;
  });
  return Math.max(200, (widths.sort((a, b) => a - b)[Math.floor(widths.length * 0.95)] ?? 0) + 24);
}

// Opens the source and as many others as fit, the most wanted first. They share the room by need.
function openWhatFits() {
  const order = ['source', 'ir', 'asm', 'opt', 'allocated', 'assem', 'canon', 'ast'];
  const gap = 6;
  let room = document.querySelector('main').clientWidth - gap;
  const widest = room / 2 - gap; // so that one pane's long lines do not keep out all others
  const widths = new Map(panes.map((pane) => [pane, Math.min(typicalWidth(pane), Math.max(widest, 400))]));
  for (const pane of panes.toSorted((a, b) => order.indexOf(a.id) - order.indexOf(b.id))) {
    pane.style.flexGrow = widths.get(pane);
    pane.hidden = pane.id !== 'source' && widths.get(pane) + gap > room;
    if (!pane.hidden) room -= widths.get(pane) + gap;
  }
}

for (const pane of all('article')) pane.hidden = !panes.includes(pane);
openWhatFits();
for (const pane of panes) {
  addToggle(pane);
  scrollToCode(pane);
  add(pane.querySelector('h2'), 'small');
  pane.addEventListener('mouseover', (event) => held.length || light(pieceAt(event.target)));
  pane.addEventListener('mouseleave', () => held.length || light([]));
  pane.addEventListener('click', (event) => holdSelection(event, pane));
  pane.addEventListener('keydown', (event) => step(event, pane));
}
document.addEventListener('keydown', (event) => event.key === 'Escape' && hold([]));

const chooser = document.getElementById('function');
for (const section of all('#ir section[data-procedure]')) {
  chooser.add(new Option(section.dataset.procedure, section.dataset.procedure));
}
chooser.addEventListener('change', () => chooseFunction(chooser.value));

if (program.name) {
  document.getElementById('title').textContent = program.name;
  document.title = `${program.name} - sdt explorer`;
}
