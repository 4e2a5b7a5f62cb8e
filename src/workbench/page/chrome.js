// The fixed parts of the page: its words, the notice, and the list of messages.

/** @import { Judgement, Message } from "./server.js" */
import { all, button, find, make, part } from "./dom.js";

/**
 * @param {string} language
 * @param {Record<string, string>} words
 */
export function translate(language, words) {
  document.documentElement.lang = language;
  for (const element of all("[data-word]")) element.textContent = words[element.dataset.word ?? ""];
  for (const element of all("[data-name]")) element.ariaLabel = words[element.dataset.name ?? ""];
  for (const element of all("[data-placeholder]")) {
    element.setAttribute("placeholder", words[element.dataset.placeholder ?? ""]);
  }
  for (const element of all("[data-label]")) {
    element.title = words[element.dataset.label ?? ""];
    if (!element.dataset.word) element.ariaLabel = element.title;
  }
}

/**
 * Shows a sentence above the editors, or with none takes it away.
 * @param {string} text
 * @param {boolean} isConflict Whether to offer the two ways out of a change on disk.
 */
export function notify(text, isConflict = false) {
  part("notice").hidden = !text;
  part("notice-text").textContent = text;
  button("take-disk").hidden = button("overwrite").hidden = !isConflict;
}

/**
 * @param {"grammar" | "input"} editor
 * @param {Pick<Judgement, "verdict" | "tone">} judgement
 */
export function showVerdict(editor, { verdict, tone }) {
  Object.assign(part(`${editor}-verdict`), { textContent: verdict, className: `verdict ${tone}` });
}

/**
 * @param {Message[]} messages
 * @param {(message: Message) => void} onChoose
 */
export function showMessages(messages, onChoose) {
  const items = messages.map((message) => {
    const [headline, ...advice] = message.text.split("\n");
    const place = make("span", "place", message.place);
    const item = make("button", message.severity, place, headline, make("span", "advice", advice.join("\n")));
    item.addEventListener("click", () => onChoose(message));
    return make("li", "", item);
  });
  part("messages").replaceChildren(...items);
}

/**
 * Makes the tabs one stop for the keyboard, with the arrows moving between them.
 * @param {(view: string) => void} onChoose
 */
export function wireTabs(onChoose) {
  const tabs = all("[role=tab]");
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => onChoose(tab.dataset.view ?? ""));
    tab.addEventListener("keydown", ({ key }) => {
      const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
      if (!step) return;
      const next = tabs[(index + step + tabs.length) % tabs.length];
      next.focus();
      next.click();
    });
  });
}

/**
 * @param {string} view
 * @param {string} shape
 */
export function showChoice(view, shape) {
  for (const tab of all("[role=tab]")) {
    tab.ariaSelected = String(tab.dataset.view === view);
    tab.tabIndex = tab.dataset.view === view ? 0 : -1;
  }
  for (const choice of all("button[data-shape]")) choice.ariaPressed = String(choice.dataset.shape === shape);
  part("tree-tools").hidden = part("picture-hint").hidden = view !== "tree";
  part("step-tools").hidden = part("step-state").hidden = view !== "steps";
  part("sheet").hidden = view === "tree" || view === "steps";
  part("stage").hidden = !part("sheet").hidden;
}

/** A link inside a view leads to its target without touching the page's address. */
export function wireLinks() {
  part("sheet").addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a[href^='#']") : null;
    if (!link) return;
    event.preventDefault();
    for (const chosen of all("#sheet .chosen")) chosen.classList.remove("chosen");
    const target = document.getElementById(link.getAttribute("href")?.slice(1) ?? "");
    target?.classList.add("chosen");
    target?.scrollIntoView({ block: "nearest" });
  });
}

/**
 * @param {Blob} content
 * @param {string} name
 */
export function download(content, name) {
  const address = URL.createObjectURL(content);
  Object.assign(make("a", ""), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** The menu closes at a click outside it, and on Escape. */
export function wireMenu() {
  const menu = find("downloads", HTMLDetailsElement);
  addEventListener("pointerdown", ({ target }) => {
    if (target instanceof Node && !menu.contains(target)) menu.open = false;
  });
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  });
}
