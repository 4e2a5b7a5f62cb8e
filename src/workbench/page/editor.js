// A text area with see-through letters, over a mirror of its text that has the colours and marks.

/** @import { Mark, Span } from "./server.js" */
import { make } from "./dom.js";
import { indexer } from "./offsets.js";

/** A longer text has its errors marked, but no colours. */
const LONGEST_COLOURED = 60_000;
const COLOURS = ["", "rule", "keyword", "token", "sign", "comment", "directive"];
const COLOUR_BITS = 7;
/** @type {Record<string, number>} */
const FLAGS = { warning: 8, error: 16, lit: 32, conflict: 128 };
/** Keeps two tokens of one colour apart, so that each can be pointed at. */
const BOUNDARY = 64;

export class Editor {
  /** @type {(index: number | null) => void} Called with the place under the pointer or the caret. */
  onPoint = () => {};
  onChange = () => {};

  #area;
  #mirror;
  #guessMarks;
  #text = "";
  /** @type {((offset: number) => number) | null} */
  #indexer = null;
  /** @type {Mark[]} */
  #colours = [];
  /** @type {Mark[]} */
  #faults = [];
  /** @type {Mark[]} */
  #lit = [];
  /** @type {string[]} What each line of the mirror was made from. */
  #lineKeys = [];

  /**
   * @param {HTMLTextAreaElement} area
   * @param {(text: string) => Mark[]} guessMarks
   */
  constructor(area, guessMarks = () => []) {
    this.#area = area;
    this.#mirror = /** @type {HTMLElement} */ (area.previousElementSibling);
    this.#guessMarks = guessMarks;
    area.addEventListener("input", () => {
      this.#followEdit();
      this.onChange();
    });
    // The frame around it scrolls; if the area did too, it would part from its mirror.
    area.addEventListener("scroll", () => {
      area.closest(".editor")?.scrollBy(area.scrollLeft, area.scrollTop);
      area.scrollTo(0, 0);
    });
    area.addEventListener("pointermove", (event) => this.onPoint(this.#indexAt(event)));
    area.addEventListener("pointerleave", () => this.onPoint(null));
    area.addEventListener("keyup", (event) => {
      if (/^(Arrow|Home|End|Page)/.test(event.key)) this.onPoint(area.selectionStart);
    });
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.#mirror.closest(".editor")?.scrollTo(0, 0);
    this.#colours = [];
    this.#faults = [];
    this.#followEdit();
  }

  /**
   * A span of the server's as indices into the text.
   * @param {Span | Mark} span
   * @returns {[number, number]}
   */
  indices([start, end]) {
    this.#indexer ??= indexer(this.#text);
    return [this.#indexer(start), this.#indexer(end)];
  }

  /**
   * @param {Mark[] | null} colours With none, the present ones stay.
   * @param {Mark[]} faults
   */
  mark(colours, faults) {
    if (colours) this.#colours = colours.map((mark) => [...this.indices(mark), mark[2]]);
    this.#faults = faults.map((mark) => [...this.#visible(this.indices(mark)), mark[2]]);
    this.#paint();
  }

  /** @param {Span | null} span */
  light(span) {
    this.#lit = span ? [[...this.indices(span), "lit"]] : [];
    this.#paint();
    this.#reveal(this.#mirror.querySelector(".lit"));
  }

  /** @param {Span} span */
  select(span) {
    const [start, end] = this.indices(span);
    this.#area.focus({ preventScroll: true });
    this.#area.setSelectionRange(start, end);
    const line = this.#mirror.children[this.#text.slice(0, start).split("\n").length - 1];
    this.#reveal(line.querySelector(".error, .warning, .conflict") ?? line);
  }

  /** @param {Element | null} element */
  #reveal(element) {
    const frame = this.#mirror.closest(".editor");
    if (!element || !frame) return;
    const [inner, outer] = [element.getClientRects()[0], frame.getBoundingClientRect()];
    if (!inner) return;
    const [left, top] = [inner.left - outer.left, inner.top - outer.top];
    if (left < 0 || left > frame.clientWidth - 40) frame.scrollLeft += left - frame.clientWidth / 2;
    if (top < 0 || top > frame.clientHeight - 20) frame.scrollTop += top - frame.clientHeight / 3;
  }

  /**
   * An empty stretch cannot be underlined, so its neighbour is.
   * @param {[number, number]} indices
   * @returns {[number, number]}
   */
  #visible([start, end]) {
    if (start < end) return [start, end];
    const next = this.#text.codePointAt(start);
    if (next !== undefined && next !== 10) return [start, start + String.fromCodePoint(next).length];
    const before = [...this.#text.slice(Math.max(0, start - 2), start)].pop() ?? "";
    return [start - before.length, start];
  }

  /** Moves the marks with the text, so that nothing flickers until the server answers. */
  #followEdit() {
    const [before, after] = [this.#text, this.text];
    let same = 0;
    while (same < before.length && before[same] === after[same]) same++;
    const growth = after.length - before.length;
    /** @param {number} index */
    const moved = (index) => (index < same ? index : Math.max(same, index + growth));
    /** @type {(mark: Mark) => Mark} */
    const follow = ([start, end, kind]) => [moved(start), end <= same ? end : moved(end), kind];
    this.#colours = this.#colours.map(follow);
    this.#faults = this.#faults.map(follow);
    this.#lit = [];
    this.#text = after;
    this.#indexer = null;
    this.#paint();
  }

  /** For each unit of the text, its colour and flags. */
  #styles() {
    const styles = new Uint8Array(this.#text.length);
    if (this.#text.length <= LONGEST_COLOURED) {
      for (const [start, end, kind] of [...this.#guessMarks(this.#text), ...this.#colours]) {
        styles.fill(COLOURS.indexOf(kind), start, end);
        if (start < end) styles[start] |= BOUNDARY;
      }
    }
    for (const [start, end, kind] of [...this.#faults, ...this.#lit]) {
      for (let index = start; index < end; index++) styles[index] |= FLAGS[kind] ?? 0;
    }
    return styles;
  }

  #paint() {
    const styles = this.#styles();
    const elements = [...this.#mirror.children];
    let start = 0;
    this.#lineKeys = this.#text.split("\n").map((line, number) => {
      const runs = runsOf(styles.subarray(start, start + line.length));
      const key = `${runs.join()} ${line}`;
      if (key !== this.#lineKeys[number]) {
        const element = elements[number] ?? this.#mirror.appendChild(make("div", ""));
        element.replaceChildren();
        for (const [from, to, style] of runs) element.append(make("span", classOf(style), line.slice(from, to)));
      }
      start += line.length + 1;
      return key;
    });
    for (const element of elements.slice(this.#lineKeys.length)) element.remove();
  }

  /** @param {PointerEvent} event */
  #indexAt(event) {
    const under = document.elementsFromPoint(event.clientX, event.clientY);
    const span = under.find((element) => element.matches(".mirror span"));
    if (!span?.parentElement) return null;
    const before = new Range();
    before.setStart(this.#mirror, 0);
    before.setEndBefore(span);
    return before.toString().length + [...this.#mirror.children].indexOf(span.parentElement);
  }
}

/**
 * @param {Uint8Array} styles
 * @returns {[from: number, to: number, style: number][]}
 */
function runsOf(styles) {
  /** @type {[number, number, number][]} */
  const runs = [];
  styles.forEach((style, index) => {
    const last = runs.at(-1);
    if (last?.[2] === style) last[1] = index + 1;
    else runs.push([index, index + 1, style & ~BOUNDARY]);
  });
  return runs;
}

/** @param {number} style */
function classOf(style) {
  const flags = Object.keys(FLAGS).filter((name) => style & FLAGS[name]);
  return [COLOURS[style & COLOUR_BITS], ...flags].join(" ");
}
