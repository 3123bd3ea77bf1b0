import { pnpm, setUp } from "./set-up.mjs";

setUp("@spoor/docs");
pnpm(["--filter", "@spoor/docs", "run", "serve"]);
