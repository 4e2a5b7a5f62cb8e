// Takes the READMEs' screenshot of the workbench: `node screenshot.js FILE`.

import { Sandbox, launch, settled } from "./harness.js";

const [browser, sandbox] = [await launch(), new Sandbox()];
try {
  const page = await sandbox.open(browser, await sandbox.serve(), { deviceScaleFactor: 1.5 });
  await settled(page);
  await page.locator("#picture .rule", { hasText: "твердження" }).first().hover();
  await page.screenshot({ path: process.argv[2] });
} finally {
  await sandbox.close();
  await browser.close();
}
