import assert from "node:assert/strict";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Sandbox, launch } from "./harness.js";

let browser;
let sandbox;

before(async () => (browser = await launch()));
after(() => browser.close());
beforeEach(() => (sandbox = new Sandbox()));
afterEach(async () => {
  await sandbox.close();
  assert.deepEqual(sandbox.faults, []);
});

function open(command, grammar, input, file) {
  sandbox.write("g.bnf", grammar);
  sandbox.write("in.txt", input);
  sandbox.run(command, "g.bnf", "in.txt", "-o", file);
  return sandbox.open(browser, pathToFileURL(sandbox.path(file)).href);
}

test("labels fit their boxes in any script", async () => {
  const tokens = ["ЩЖШЮщжшю", "学生選択한국어", "👩‍👩‍👧🇺🇦😀😀😀", "⋈⋉▷÷σπ∪⟹", "WWWMMM@@@", "طالب", "क्षत्रिय"];
  const rules = ["ЩЖШЮФщжшюф", "学生選択学生選択", "WWWMMMmmmwww", "ΩΜΦΨωψ"];
  const grammar = `S ::= ${rules.join(" ")} w*\n${rules.map((name) => `${name} ::= w\n`).join("")}%token w /[^ ]+/`;
  const page = await open("parse", grammar, tokens.join(" "), "tree.svg");
  const spare = await page.$$eval("g > rect + text", (labels) =>
    labels.map((it) => [it.textContent, it.previousElementSibling.width.baseVal.value - it.getComputedTextLength()]));
  assert.equal(spare.length, 1 + rules.length + tokens.length);
  assert.deepEqual(spare.filter(([, pixels]) => pixels < 4), []);
});

test("a foldable tree opens however deep it is", async () => {
  const page = await open("parse", 'S ::= "(" S ")" | /[^()]+/', `${"(".repeat(100_000)}x${")".repeat(100_000)}`, "tree.html");
  const closed = page.locator("details:not([open]) > summary");
  const shown = await page.locator("details").count();
  assert.ok(shown < 200);
  await closed.click();
  await page.locator("details").nth(shown).waitFor();
});

test("a foldable tree shows a long list piece by piece, and markup as text", async () => {
  const page = await open("parse", "S ::= /[^ ]+/*", "</script><img>їжак ".repeat(300), "tree.html");
  assert.equal(await page.locator(".chip.token").first().textContent(), "</script><img>їжак");
  assert.equal(await page.locator(".leaf").count(), 200);
  await page.click("button");
  assert.equal(await page.locator(".leaf").count(), 300);
});

test("a report's diagrams link to their rules, and it fits a printed page", async () => {
  const keywords = Array.from({ length: 30 }, (_, at) => `"keyword${at}"`).join(" | ");
  const page = await open("report", `S ::= слово+\nслово ::= ${keywords}`, "keyword1 ".repeat(30), "report.html");
  await page.click("#rule-0 svg a");
  assert.equal(await page.textContent(":target h3"), "слово");
  await page.emulateMedia({ media: "print" });
  await page.setViewportSize({ width: 672, height: 900 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 672);
});
