// The workbench: ties the editors, the views and the buttons to the server.

/** @import { Disk, Mark, Message, Start, Update } from "./server.js" */
/** @import { Draft } from "./drafts.js" */
import * as chrome from "./chrome.js";
import { all, button, find, make, part } from "./dom.js";
import { keep, recall, resume } from "./drafts.js";
import { Editor } from "./editor.js";
import { Picture } from "./picture.js";
import { CONFLICT, Refusal, ask } from "./server.js";
import { Stepper } from "./stepper.js";
import { grammarMarks } from "./syntax.js";

const TYPING_PAUSE = 30;
const FILE = "file";
const BLANK = "blank";

/** @type {Start} */
const start = await (await ask("start", "en")).json();
const editors = {
  grammar: new Editor(find("grammar", HTMLTextAreaElement), grammarMarks),
  input: new Editor(find("input", HTMLTextAreaElement)),
};
const picture = new Picture();
const stepper = new Stepper();
const documents = find("documents", HTMLSelectElement);
const languages = find("language", HTMLSelectElement);

/** Lets the server drop this page's older request when a newer one comes. */
const page = crypto.randomUUID();
const choiceKey = `choice:${start.file?.path ?? ""}`;
const choice = {
  language: start.language,
  document: start.file ? FILE : (start.examples[0]?.id ?? BLANK),
  view: "tree",
  shape: "tree",
  .../** @type {object} */ (recall(choiceKey)),
};
/** @type {Map<string, Draft>} */
const drafts = new Map();
/** @type {Draft} */
let draft;
let treeIndex = 0;
/** @type {Set<number>} */
const toggled = new Set();
let latestRequest = 0;
let timer = 0;
let isKept = true;
/** Which document and view the markup on show belongs to. */
let shown = "";

/** @param {string} key */
const word = (key) => start.words[choice.language][key];
const example = () => start.examples.find(({ id }) => id === choice.document);
const draftKey = () => `draft:${choice.document === FILE ? start.file?.path : choice.document}`;
const fileStem = () => (choice.document === FILE ? start.file?.name.replace(/\.[^.]*$/, "") : example()?.id) ?? "grammar";

/** @param {unknown} error */
function reasonOf(error) {
  if (!(error instanceof Refusal)) throw error;
  return error.status === 0 ? word("offline") : error.message;
}

/** @param {string} task */
function job(task) {
  const { grammar, input } = draft;
  return { task, ...choice, grammar, input, tree: treeIndex, toggled: [...toggled] };
}

function showDraft() {
  const isFile = choice.document === FILE;
  const isEdited = draft.grammar !== draft.base;
  Object.assign(button("save"), { hidden: !isFile, disabled: !isEdited });
  button("reset").hidden = !isEdited || !example();
  part("saved").textContent = isFile ? word(isEdited ? "unsaved" : "saved") : "";
  Object.assign(button("undo"), { hidden: draft.replaced === null, textContent: word(draft.isUndone ? "redo" : "undo") });
  document.title = `${isFile && isEdited ? "• " : ""}${documents.selectedOptions[0]?.text} — Hilka`;
}

function keepDraft() {
  const wasKept = isKept;
  isKept = keep(draftKey(), draft);
  if (wasKept && !isKept) chrome.notify(word("not-kept"));
  showDraft();
}

function textChanged() {
  Object.assign(draft, { grammar: editors.grammar.text, input: editors.input.text });
  keepDraft();
  treeIndex = 0;
  toggled.clear();
  latestRequest++;
  part("view").ariaBusy = "true";
  clearTimeout(timer);
  timer = setTimeout(update, TYPING_PAUSE);
}

/**
 * Puts in another grammar, and keeps the present one for the undo button.
 * @param {string} text
 */
function replaceGrammar(text, isUndone = false) {
  Object.assign(draft, { replaced: draft.grammar, isUndone });
  editors.grammar.text = text;
  textChanged();
}

function openDocument() {
  const file = choice.document === FILE ? start.file : null;
  const fresh = { grammar: file?.text ?? example()?.grammar ?? "", input: example()?.input ?? "", version: file?.version ?? "" };
  draft = drafts.get(choice.document) ?? resume(/** @type {Draft | null} */ (recall(draftKey())), fresh);
  drafts.set(choice.document, draft);
  editors.grammar.text = draft.grammar;
  editors.input.text = draft.input;
  chrome.notify("");
  picture.camera.release();
  stepper.rewind();
  textChanged();
}

function showLanguage() {
  languages.value = choice.language;
  chrome.translate(choice.language, start.words[choice.language]);
  const examples = Object.assign(make("optgroup", ""), { label: word("examples") });
  examples.append(...start.examples.map(({ id, title }) => new Option(title[choice.language], id)));
  const file = start.file ? [new Option(start.file.name, FILE)] : [];
  documents.replaceChildren(...file, new Option(word("blank"), BLANK), examples);
  documents.value = choice.document;
  if (!documents.value) choice.document = documents.value = documents.options[0].value;
}

/** @param {Partial<typeof choice>} change */
function choose(change) {
  keep(choiceKey, Object.assign(choice, change));
  chrome.showChoice(choice.view, choice.shape);
}

async function update() {
  const request = ++latestRequest;
  part("view").ariaBusy = "true";
  /** @type {Update} */
  let answer;
  try {
    answer = await (await ask("work", choice.language, { ...job("update"), page })).json();
  } catch (error) {
    // An older request that arrived late has taken this one's place.
    if (request === latestRequest && error instanceof Refusal && error.status === CONFLICT) return void update();
    const judgement = { verdict: "", tone: "", marks: null };
    const messages = [{ severity: "error", text: reasonOf(error), place: "", editor: null, span: null }];
    answer = { grammar: judgement, input: judgement, messages, canFix: false, markup: null, pager: null, steps: null };
  }
  if (request !== latestRequest) return;
  part("view").ariaBusy = "false";
  showEditors(answer);
  showView(answer);
}

/** @param {Update} answer */
function showEditors(answer) {
  for (const name of /** @type {const} */ (["grammar", "input"])) {
    /** @type {(message: Message) => Mark[]} */
    const fault = ({ editor, span, severity }) => (editor === name && span ? [[...span, severity]] : []);
    editors[name].mark(answer[name].marks, answer.messages.flatMap(fault));
    chrome.showVerdict(name, answer[name]);
  }
  chrome.showMessages(answer.messages, ({ editor, span }) => {
    if (editor && span) editors[editor].select(span);
  });
  button("fix").disabled = !answer.canFix;
}

/** @param {Update} answer */
function showView({ markup, pager, steps }) {
  const wanted = `${choice.document} ${choice.view}`;
  part("view").classList.toggle("stale", markup === null);
  if (markup === null && shown === wanted) return;
  if (shown !== wanted) part("sheet").scrollTo(0, 0);
  shown = wanted;
  if (part("sheet").hidden) picture.show(markup ?? "");
  else part("sheet").innerHTML = markup ?? "";
  stepper.show(steps);
  treeIndex = pager?.index ?? treeIndex;
  part("pager").hidden = !pager;
  part("tree-number").textContent = pager?.label ?? "";
  button("previous-tree").ariaDisabled = String(treeIndex === 0);
  button("next-tree").ariaDisabled = String(!pager?.hasNext);
}

/** @param {Partial<typeof choice>} change */
function lookAgain(change) {
  choose(change);
  toggled.clear();
  editors.input.light(null);
  picture.camera.release();
  update();
}

/**
 * A handler that shows the server's refusal as a notice.
 * @param {() => Promise<void>} action
 */
function noticing(action) {
  return () => action().catch((error) => chrome.notify(reasonOf(error), error.status === CONFLICT));
}

/** @param {string} version What the file is believed to be. */
async function save(version) {
  const [saving, text] = [draft, draft.grammar];
  const key = draftKey();
  const response = await ask("save", choice.language, { text, version });
  keep(key, Object.assign(saving, { base: text, version: (await response.json()).version }));
  chrome.notify("");
  showDraft();
}

/** @returns {Promise<Disk>} */
const readDisk = async () => (await ask("file", choice.language)).json();

async function takeDisk() {
  const { text, version } = await readDisk();
  if (choice.document !== FILE) return;
  Object.assign(draft, { base: text, version });
  replaceGrammar(text);
  chrome.notify("");
}

async function fix() {
  const [fixing, before] = [draft, draft.grammar];
  /** @type {{ grammar: string, notice: string }} */
  const { grammar, notice } = await (await ask("work", choice.language, job("fix"))).json();
  if (draft !== fixing || draft.grammar !== before) return;
  replaceGrammar(grammar);
  chrome.notify(notice);
}

/** @param {string} task */
async function download(task) {
  find("downloads", HTMLDetailsElement).open = false;
  const name = fileStem();
  if (task === "grammar") {
    chrome.download(new Blob([draft.grammar]), choice.document === FILE && start.file ? start.file.name : `${name}.bnf`);
    return;
  }
  const response = await ask("work", choice.language, job(task));
  const ending = { rust: "_parser.rs", python: "_parser.py", report: ".html" }[task] ?? `.${task}`;
  chrome.download(await response.blob(), (ending.startsWith("_") ? name.replaceAll("-", "_") : name) + ending);
  chrome.notify(decodeURIComponent(response.headers.get("Hilka-Notice") ?? ""));
}

/**
 * @param {HTMLElement} control
 * @param {number} step
 */
function turnTree(control, step) {
  if (control.ariaDisabled === "true") return;
  treeIndex = Math.max(0, treeIndex + step);
  lookAgain({});
}

editors.grammar.onChange = editors.input.onChange = textChanged;
editors.input.onPoint = (index) => {
  picture.lightSmallest((span) => {
    const [from, to] = editors.input.indices(span);
    return index !== null && from <= index && index < to;
  });
};
picture.onPoint = (span) => editors.input.light(part("view").matches(".stale") ? null : span);
picture.onFold = (node) => {
  if (choice.view !== "tree" || part("view").matches(".stale")) return;
  if (!toggled.delete(node)) toggled.add(node);
  update();
};
stepper.onStep = (steps, step) => {
  picture.grow(steps, step);
  editors.input.light([0, steps.list[step].offset]);
};

const saveFile = noticing(async () => {
  if (choice.document !== FILE) await download("grammar");
  else if (draft.grammar !== draft.base) await save(draft.version);
});
/** @type {Record<string, () => void>} */
const clicks = {
  save: saveFile,
  overwrite: noticing(async () => {
    const { version } = await readDisk();
    if (choice.document === FILE) await save(version);
  }),
  "take-disk": noticing(takeDisk),
  dismiss: () => chrome.notify(""),
  fix: noticing(fix),
  undo: () => replaceGrammar(draft.replaced ?? draft.grammar, !draft.isUndone),
  reset: () => replaceGrammar(draft.base),
  "previous-tree": () => turnTree(button("previous-tree"), -1),
  "next-tree": () => turnTree(button("next-tree"), 1),
};
for (const [id, handler] of Object.entries(clicks)) button(id).addEventListener("click", handler);
for (const item of all("[data-export]")) item.addEventListener("click", noticing(() => download(item.dataset.export ?? "")));
for (const item of all("button[data-shape]")) item.addEventListener("click", () => lookAgain({ shape: item.dataset.shape }));
chrome.wireTabs((view) => lookAgain({ view }));
chrome.wireLinks();
chrome.wireMenu();
documents.addEventListener("change", () => {
  choose({ document: documents.value });
  openDocument();
});
languages.addEventListener("change", () => {
  choose({ language: languages.value });
  showLanguage();
  showDraft();
  update();
});
addEventListener("keydown", (event) => {
  // By the key's place too, so that it works with a Ukrainian layout.
  const isS = event.key === "s" || (event.code === "KeyS" && !/[a-z]/i.test(event.key));
  if (!isS || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveFile();
});
addEventListener("beforeunload", (event) => {
  if (!isKept) event.preventDefault();
});

showLanguage();
chrome.showChoice(choice.view, choice.shape);
openDocument();
