import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { Sandbox, launch, settled } from "./harness.js";

const SUMS = 'сума ::= число { "+" число }\n';
let browser;
let sandbox;

before(async () => (browser = await launch()));
after(() => browser.close());
beforeEach(() => (sandbox = new Sandbox()));
afterEach(async () => {
  await sandbox.close();
  assert.deepEqual(sandbox.faults, []);
});

/** The workbench on a file with this grammar, with the input typed in. */
async function open(grammar, input = "", ...flags) {
  sandbox.write("g.bnf", grammar);
  const page = await sandbox.open(browser, await sandbox.serve("g.bnf", ...flags));
  await settled(page);
  await fill(page, "#input", input);
  return page;
}

async function fill(page, selector, text) {
  await page.fill(selector, text);
  await settled(page);
}

async function click(page, selector) {
  await page.click(selector);
  await settled(page);
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const labels = (page, kind = "") => texts(page, `#picture [data-shape]${kind} > text:not(.note)`);
const shows = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

test("typing a Ukrainian grammar and an input shows the tree", async () => {
  const page = await open("");
  await page.locator("#grammar").pressSequentially("<речення> ::= <хто> читає\n<хто> ::= Мар’яна | їжак");
  await page.locator("#input").pressSequentially("Мар'яна читає");
  await settled(page);
  assert.deepEqual(await labels(page), ["речення", "хто", "Мар'яна", "читає"]);
  assert.deepEqual(await texts(page, "#grammar-pane .mirror .keyword"), ["читає", "Мар’яна", "їжак"]);
  assert.equal(await page.textContent("#grammar-verdict"), "LL(1)");
});

test("a conflict explains itself, and Fix removes it and can be undone", async () => {
  const page = await open(SUMS, "1 + 2");
  const recursive = 'сума ::= сума "+" число | число\n';
  await fill(page, "#grammar", recursive);
  assert.equal(await page.textContent("#grammar-verdict"), "not LL(1): 1 conflict");
  await click(page, "[data-view=table]");
  await page.click("td.conflict a");
  assert.match(await page.textContent(".explanation.chosen"), /left recursion/i);
  await page.click("#fix");
  await shows(page, "#grammar-verdict", /^LL\(1\)$/);
  assert.equal(await page.locator("td.conflict").count(), 0);
  assert.match(await page.textContent("#input-verdict"), /accepted/);
  await page.reload();
  await click(page, "#undo");
  assert.equal(await page.inputValue("#grammar"), recursive);
});

test("stepping through a parse shows the stack and the growing tree", async () => {
  const page = await open('S ::= A "b"\nA ::= "a"', "a b");
  await click(page, "[data-view=steps]");
  const state = async () => [await texts(page, "#stacks .chip"), await page.textContent("#rest"), await labels(page, ":not(.unseen, .expected)")];
  assert.deepEqual(await state(), [["$", "S"], "a b $", ["S"]]);
  await page.click("#next-step");
  assert.deepEqual(await state(), [["$", '"b"', "A"], "a b $", ["S", "A"]]);
  await page.press("#step", "End");
  assert.deepEqual(await state(), [["$"], "$", ["S", "A", "a", "b"]]);
});

test("the file changes only on Save, and a reload keeps the edits", async () => {
  const page = await open(SUMS, "1");
  const edited = `${SUMS}// нотатка\n`;
  await fill(page, "#grammar", edited);
  await page.reload();
  await settled(page);
  assert.deepEqual([await page.inputValue("#grammar"), await page.inputValue("#input")], [edited, "1"]);
  assert.equal(sandbox.read("g.bnf"), SUMS);
  await page.press("#grammar", "Control+s");
  await shows(page, "#saved", /^Saved$/);
  assert.equal(sandbox.read("g.bnf"), edited);
});

test("edits outlive the server, and a look at an example", async () => {
  const page = await open(SUMS, "1");
  await fill(page, "#grammar", "S -> mine");
  await page.selectOption("#documents", "json");
  assert.ok(await page.isHidden("#save"));
  await sandbox.stopServers();
  await page.selectOption("#documents", "file");
  await shows(page, "#messages", "does not answer");
  await page.goto(await sandbox.serve("g.bnf", "--port", new URL(page.url()).port));
  await settled(page);
  assert.equal(await page.inputValue("#grammar"), "S -> mine");
});

test("a change on disk is not overwritten unasked, and neither text is lost", async () => {
  const page = await open(SUMS);
  await fill(page, "#grammar", "S -> mine");
  sandbox.write("g.bnf", "S -> theirs");
  await page.reload();
  await page.click("#save");
  await shows(page, "#notice", "changed on disk");
  assert.equal(sandbox.read("g.bnf"), "S -> theirs");
  await page.click("#take-disk");
  await shows(page, "#saved", /^Saved$/);
  assert.equal(await page.inputValue("#grammar"), "S -> theirs");
  await click(page, "#undo");
  sandbox.write("g.bnf", "S -> again");
  await page.click("#save");
  await page.click("#overwrite");
  await shows(page, "#saved", /^Saved$/);
  assert.equal(sandbox.read("g.bnf"), "S -> mine");
});

test("markup in a name and in a token stays text in every view", async () => {
  const [name, token] = ["img src=x onerror=alert", '"></text><img/src=x/onerror=alert(1)>'];
  const page = await open(`<${name}> ::= /[^ ]+/ | /[^ ]+/ "<img>" | "<img>"`, token);
  assert.deepEqual(await labels(page), [name, token]);
  for (const view of ["tree", "steps", "sets", "table", "railroad", "value"]) {
    await click(page, `[data-view=${view}]`);
    assert.match(await page.textContent("#view"), /img/);
    assert.equal(await page.locator("main img, main image").count(), 0, view);
  }
});

test("a broken grammar is marked in place, and the last picture stays, dimmed", async () => {
  const page = await open(SUMS, "1 + 2");
  await fill(page, "#grammar", 'сума ::= число { "+" число');
  assert.deepEqual(await texts(page, "#grammar-pane .mirror .error"), ["{"]);
  assert.deepEqual(await labels(page), ["сума", "1", "+", "2"]);
  assert.equal(await page.$eval("#picture", (it) => getComputedStyle(it).opacity), "0.3");
  await fill(page, "#grammar", SUMS);
  assert.equal(await page.$eval("#picture", (it) => getComputedStyle(it).opacity), "1");
});

test("pointing at a node lights its text, and the reverse, whatever the text's form", async () => {
  const page = await open("S ::= /[^ \\n]+/+", `👩‍🔬 ${"йод".normalize("NFD")}\nкінець`);
  await page.locator("#picture .token").last().hover();
  assert.deepEqual(await texts(page, "#input-pane .lit"), ["кінець"]);
  const { x, y } = await page.locator("#input-pane .mirror .token").nth(1).boundingBox();
  await page.mouse.move(x + 4, y + 6);
  assert.deepEqual(await labels(page, ".lit"), ["йод"]);
});

test("an ambiguous input has its trees one by one, and its forest", async () => {
  const page = await open('E ::= E "-" E | "a"', "a-a-a");
  const first = await labels(page);
  assert.equal(await page.textContent("#tree-number"), "1 of 2");
  await click(page, "#next-tree");
  assert.equal(await page.textContent("#tree-number"), "2 of 2");
  assert.notDeepEqual(await labels(page), first);
  await click(page, "button[data-shape=forest]");
  assert.deepEqual(await labels(page, ".reading"), ["1", "2"]);
});

test("the picture pans, zooms and folds, by pointer and by keyboard", async () => {
  const page = await open('S ::= "(" S ")" | "x"', "((x))");
  const box = () => page.locator("#picture .root").boundingBox();
  const start = await box();
  await page.mouse.move(start.x + 200, start.y);
  await page.mouse.down();
  await page.mouse.move(start.x + 240, start.y + 10);
  await page.mouse.up();
  assert.equal(Math.round((await box()).x - start.x), 40);
  await page.press("#picture", "+");
  assert.ok((await box()).width > start.width);
  for (const key of ["0", "ArrowDown", "ArrowDown", "ArrowRight", "Enter"]) await page.press("#picture", key);
  await settled(page);
  assert.deepEqual(await labels(page), ["S", "(", "S", ")"]);
  await click(page, "#picture .folded");
  assert.equal((await labels(page)).length, 8);
  await page.press("[data-view=tree]", "ArrowRight");
  assert.equal(await page.getAttribute("[data-view=steps]", "aria-selected"), "true");
});

test("the editor follows the caret along a long line and down a long text", async () => {
  const page = await open(`${"\n".repeat(60)}S ::= ${'"a" '.repeat(40)}`);
  await page.press("#grammar", "Control+End");
  await page.keyboard.type('"b" "c" "last"');
  await settled(page);
  const last = await page.locator("#grammar-pane .mirror .keyword").last().boundingBox();
  const frame = await page.locator("#grammar-pane .editor").boundingBox();
  assert.ok(last.x + last.width < frame.x + frame.width + 2 && last.y < frame.y + frame.height);
  assert.deepEqual(await page.$eval("#grammar", (it) => [it.scrollLeft, it.scrollTop]), [0, 0]);
});

test("the value of an input is shown", async () => {
  const page = await open('S ::= a:число "*" b:число => { parse_int(a) * parse_int(b) }', "6 * 7");
  await click(page, "[data-view=value]");
  assert.equal(await page.textContent("#sheet .value"), "42");
});

test("each download is what it says", async () => {
  const page = await open(SUMS, "1 + 2");
  const wanted = {
    svg: ["g.svg", /^<svg/],
    png: ["g.png", /^.PNG/],
    dot: ["g.dot", /^digraph/],
    rust: ["g_parser.rs", /pub fn parse/],
    python: ["g_parser.py", /def parse/],
    report: ["g.html", /FIRST/],
    grammar: ["g.bnf", /^сума/],
  };
  for (const [kind, [name, content]] of Object.entries(wanted)) {
    await page.click("#downloads summary");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[data-export=${kind}]`)]);
    assert.equal(download.suggestedFilename(), name);
    assert.match(readFileSync(await download.path(), "utf8"), content);
  }
});

test("a runaway grammar gets a message, and the next keystroke an answer", async () => {
  const page = await open('S ::= S S S | S S | "a"', "", "--time-limit", "1");
  await fill(page, "#input", "a".repeat(5000));
  assert.match(await page.textContent("#messages .error"), /stopped|forest/);
  await fill(page, "#input", "a");
  assert.deepEqual(await labels(page), ["S", "a"]);
});

test("both languages fit a small laptop, in every view", async () => {
  const page = await sandbox.open(browser, await sandbox.serve(), { viewport: { width: 1024, height: 640 } });
  for (const [language, tab] of [["en", "Tree"], ["uk", "Дерево"]]) {
    await settled(page);
    await page.selectOption("#language", language);
    for (const view of ["steps", "sets", "table", "railroad", "value", "tree"]) {
      await click(page, `[data-view=${view}]`);
      const overflows = await page.$$eval("html, #tabs, .bar", (all) => all.filter((it) => it.scrollWidth > it.clientWidth).length);
      assert.equal(overflows, 0, `${language} ${view}`);
    }
    assert.equal(await page.textContent("[aria-selected=true]"), tab);
  }
  assert.match(await page.textContent("#input-verdict"), /прийнято/);
});
