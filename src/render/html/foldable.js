// A tree of any size: only the rows that are unfolded ever become elements.

/** @typedef {{ role: string, label: string, note: string, isParent: boolean }} Kind */

const ROW_FIELDS = 4;
const CHILDREN_AT_ONCE = 200;
const ROWS_AT_FIRST = 150;
const EXCERPT_BYTES = 160;

/**
 * Each row is a depth, an index into `kinds`, and a span in bytes of `text`.
 * @type {{ rows: number[], kinds: Kind[], text: string, more: string }}
 */
const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
const bytes = new TextEncoder().encode(data.text);
const rowCount = data.rows.length / ROW_FIELDS;
/** @type {WeakMap<Element, () => void>} */
const fillers = new WeakMap();

/** @param {number} row */
const depthOf = (row) => (row < rowCount ? data.rows[row * ROW_FIELDS] : -1);

/** For each row, the first one after its subtree. */
const after = new Uint32Array(rowCount);
for (let row = rowCount - 1; row >= 0; row--) {
  let next = row + 1;
  while (depthOf(next) > depthOf(row)) next = after[next];
  after[row] = next;
}

/**
 * @param {string} className
 * @param {string} text
 */
function span(className, text) {
  return Object.assign(document.createElement("span"), { className, textContent: text });
}

/** @param {number} row */
function rowElement(row) {
  const [, kindIndex, start, end] = data.rows.slice(row * ROW_FIELDS, (row + 1) * ROW_FIELDS);
  const kind = data.kinds[kindIndex];
  const stop = kind.label ? Math.min(end, start + EXCERPT_BYTES) : end;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const text = decoder.decode(bytes.subarray(start, stop), { stream: true }) + (stop < end ? "…" : "");
  const parts = [
    span(`chip ${kind.role}`, kind.label || text),
    span("faint", kind.note || (kind.label ? text : "")),
  ];
  if (!kind.isParent) {
    const leaf = Object.assign(document.createElement("div"), { className: "leaf" });
    leaf.append(...parts);
    return leaf;
  }
  const details = document.createElement("details");
  details.appendChild(document.createElement("summary")).append(...parts);
  const fill = () => {
    if (details.childElementCount === 1) appendRows(details, row + 1, after[row]);
  };
  fillers.set(details, fill);
  details.addEventListener("toggle", fill);
  return details;
}

/**
 * Appends the siblings from `first` up to `end`, with a button for the rest if they are many.
 * @param {Element} parent
 * @param {number} first
 * @param {number} end
 */
function appendRows(parent, first, end) {
  let row = first;
  for (let count = 0; row < end && count < CHILDREN_AT_ONCE; count++) {
    parent.append(rowElement(row));
    row = after[row];
  }
  if (row < end) {
    const button = parent.appendChild(document.createElement("button"));
    button.textContent = data.more;
    button.addEventListener("click", () => {
      button.remove();
      appendRows(parent, row, end);
    });
  }
}

const top = document.body.appendChild(document.createElement("main"));
appendRows(top, 0, rowCount);
const queue = [...top.children];
for (const element of queue) {
  if (queue.length > ROWS_AT_FIRST) break;
  if (element instanceof HTMLDetailsElement) {
    fillers.get(element)?.();
    element.open = true;
    queue.push(...[...element.children].slice(1));
  }
}

export {};
