// Appended to an explorer page: what a visitor does, and what they then see. A test's own script
// follows, and its `report` calls end up in the page, which Chromium prints.

function report(text) {
  document.getElementById('report').textContent += `${text}\n`;
}

function find(pane, text) {
  const pieces = [...document.querySelectorAll(`#${pane} [data-pos]`)];
  return pieces.find((piece) => piece.textContent.trim().startsWith(text));
}

function act(type, element) {
  element.dispatchEvent(new MouseEvent(type, { bubbles: true }));
}

function press(pane, key) {
  document.querySelector(`#${pane} .text`).dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
}

function choose(label) {
  const list = document.querySelector('select');
  list.value = label;
  list.dispatchEvent(new Event('change'));
}

function visible(selector) {
  return [...document.querySelectorAll(selector)].filter((element) => element.getClientRects().length);
}

function reportText(pane, selector) {
  const texts = visible(`#${pane} ${selector}`).map((element) => element.textContent.trim());
  report(`${pane}: ${texts.filter(Boolean).join(' ').replace(/\s+/g, ' ')}`);
}

function reportLit(...panes) {
  for (const pane of panes) reportText(pane, '.lit');
}

function openAll() {
  for (const box of document.querySelectorAll('nav input:not(:checked)')) box.click();
}

function isReadable(pane) {
  const lines = visible(`#${pane.id} ${pane.matches('.code') ? '[data-procedure]' : 'section'} > div`);
  const range = document.createRange();
  const cut = lines.filter((line) => {
    range.selectNodeContents(line);
    return range.getBoundingClientRect().right > pane.getBoundingClientRect().right;
  });
  return cut.length < lines.length / 10;
}

function startsAtCode(pane) {
  const top = (selector) => pane.querySelector(selector).getBoundingClientRect().top;
  return Math.abs(top('[data-procedure]') - top('.text')) < 20;
}
