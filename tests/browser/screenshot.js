// Takes the READMEs' screenshot of the workbench: `node screenshot.js LANGUAGE EXAMPLE FILE`.

import { Sandbox, launch, settled } from "./harness.js";

const [language, example, path] = process.argv.slice(2);
const [browser, sandbox] = [await launch(), new Sandbox()];
try {
  const page = await sandbox.open(browser, await sandbox.serve("--lang", language), { deviceScaleFactor: 1.5 });
  await settled(page);
  await page.selectOption("#documents", example);
  await settled(page);
  await page.locator("#picture .rule", { hasText: "твердження" }).first().hover();
  await page.screenshot({ path });
} finally {
  await sandbox.close();
  await browser.close();
}
