import { checkPlugin } from "@spoor/core/conformance";
import { expect, test } from "vitest";
import { PLUGINS } from "../plugins.js";

test.each(await Promise.all(PLUGINS.map(async (load) => (await load()).default)))(
  "the declarations of $name pass the check that other authors' must",
  async (plugin) => expect(await checkPlugin(plugin)).toEqual([]),
);
