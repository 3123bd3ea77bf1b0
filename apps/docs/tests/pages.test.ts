import { expect, test } from "vitest";
import { describeWithTool } from "#testing";
import { useSite } from "./browser.js";
import { sitePages } from "./pages.js";

describeWithTool("chromium", "the site on a phone", () => {
  const open = useSite();

  test.each(sitePages.map((page) => page.replace(/^apps.docs.(.*)\.md$/, "$1.html")))(
    "%s fits the screen, and its demos run",
    async (path) => {
      const page = await open(path, { viewport: { width: 375, height: 740 }, colorScheme: "dark" });
      await page.locator("h1, .workbench").first().waitFor();
      await page.waitForLoadState("networkidle");
      for (const demo of await page.getByRole("region", { name: "Live demo" }).all()) {
        await demo.scrollIntoViewIfNeeded();
        await demo.locator("img, table, [role=alert], .summary").first().waitFor();
        expect(await demo.getByRole("alert").allTextContents()).toEqual([]);
      }
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(375);
    },
  );
});
