// What the page knows about the program. The only link between stages is the source position:
// each node of the syntax tree has one, and each line of code carries that of the node it came from.
'use strict';

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function add(parent, tag, text = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  return element;
}

// The nodes in the order of the outline, where a subtree is a run: nodes[index] to nodes[end - 1].
function readTree() {
  const nodes = [];
  const open = [];
  for (const line of all('#ast section > div')) {
    const depth = line.textContent.search(/\S/);
    while (open.length && open.at(-1).depth >= depth) open.pop().end = nodes.length;
    const parent = open.at(-1);
    const node = { index: nodes.length, depth, parent, pos: line.dataset.pos, line, tokens: [], code: [] };
    nodes.push(node);
    open.push(node);
  }
  for (const node of open) node.end = nodes.length;
  return nodes;
}

// Where several nodes share a position, it stands for the largest.
function indexByPosition(nodes) {
  const size = (node) => node.end - node.index;
  const byPosition = new Map();
  for (const node of nodes) {
    const other = byPosition.get(node.pos);
    if (node.pos && (!other || size(node) > size(other))) byPosition.set(node.pos, node);
  }
  return byPosition;
}

function commonAncestor(a, b) {
  while (a.parent && (b.index < a.index || b.index >= a.end)) a = a.parent;
  return a;
}

const TOKEN = /"(?:\\.|[^"\\])*"|'(?:\\x..|\\.|[^'\\])'|\w[\w']*|[:<>=!]=|<>|&&|\|\||\+\+|\s+|./gsu;

// Cuts the source into tokens. A token at no node's position, such as `then`, belongs to the
// smallest node that has tokens on both sides of it.
function layOutSource(text, byPosition) {
  const section = add(document.querySelector('#source .text'), 'section');
  let previous;
  let between = [];
  text.replace(/\n$/, '').split('\n').forEach((lineText, i) => {
    const line = add(section, 'div');
    line.dataset.line = i + 1;
    let column = 1;
    for (const token of lineText.match(TOKEN) ?? []) {
      const span = add(line, 'span', token);
      const node = byPosition.get(`${i + 1}:${column}`);
      if (node) {
        const around = previous && commonAncestor(previous, node);
        for (const other of around ? between : []) around.tokens.push(other);
        node.tokens.push(span);
        previous = node;
        between = [];
      } else if (column > 1 || token.trim()) {
        between.push(span);
      }
      column += [...token].length;
    }
  });
}

// A section for each function, from its label to its .size, and for whatever lies between.
function layOutAssembly(listing) {
  const pane = listing.parentNode;
  const functions = new Set([...listing.textContent.matchAll(/\.type\s+(.+),\s*@function/g)].map((m) => m[1]));
  let section = add(pane, 'section');
  for (const text of listing.textContent.split('\n')) {
    if (text.endsWith(':') && functions.has(text.slice(0, -1))) {
      section = add(pane, 'section');
      section.dataset.procedure = text.slice(0, -1);
    }
    const [, instruction, pos] = text.match(/^(.*?)(?:\s+# (\d+:\d+))?$/s);
    const line = add(section, 'div', instruction);
    if (pos) line.dataset.pos = pos;
    if (section.dataset.procedure && /^\s*\.size\s/.test(text)) section = add(pane, 'section');
  }
}

class Program {
  constructor() {
    const source = document.querySelector('pre.source');
    this.name = source.dataset.name;
    this.nodes = readTree();
    this.byPosition = indexByPosition(this.nodes);
    this.nodeOf = new Map(); // of each element that can be pointed at
    layOutSource(source.textContent, this.byPosition);
    layOutAssembly(document.querySelector('#asm pre'));
    for (const line of all('.code [data-pos]')) this.byPosition.get(line.dataset.pos)?.code.push(line);
    for (const node of this.nodes) this.link(node);
  }

  // An operand has no line of its own: its maker is the nearest node around it that has one.
  link(node) {
    node.maker = node.code.length ? node : node.parent?.maker;
    for (const token of node.tokens) token.dataset.pos = node.pos ?? '';
    for (const element of [node.line, ...node.tokens, ...node.code]) this.nodeOf.set(element, node);
  }

  subtree(node) {
    return this.nodes.slice(node.index, node.end);
  }

  // From the source or the tree: the whole construct, and all that it became.
  becameOf(node) {
    const nodes = this.subtree(node);
    const code = nodes.flatMap((each) => each.code);
    return [...nodes.flatMap((each) => [each.line, ...each.tokens]), ...(code.length ? code : node.maker?.code ?? [])];
  }

  // From a line of code: the part of the source that made it, and what else that part became.
  cameFrom(node) {
    const parts = this.subtree(node).filter((each) => each.maker === node);
    return [...parts.flatMap((each) => [each.line, ...each.tokens]), ...node.code];
  }

  relatedTo(element) {
    const node = this.nodeOf.get(element);
    return element.closest('.code') ? this.cameFrom(node) : this.becameOf(node);
  }
}
