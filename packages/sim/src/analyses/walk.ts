import { defineAnalysis, SpoorError } from "@spoor/core/plugin";
import type { MatrixInput } from "../processes/diffusion.js";
import { replicates, seed, startTime } from "./parameters.js";

const OWN_OPTIONS: Readonly<Record<string, readonly string[]>> = {
  scale: ["brownian", "bridge", "ou", "crw"],
  drift: ["brownian"],
  end: ["bridge"],
  centre: ["ou"],
  attraction: ["ou"],
  persistence: ["crw"],
  exponent: ["levy"],
  minLength: ["levy"],
};

const asMatrix = (numbers: readonly number[] | undefined): MatrixInput | undefined =>
  numbers?.length === 1 ? numbers[0] : (numbers as MatrixInput | undefined);

export const walk = defineAnalysis({
  id: "walk",
  title: "Random walks",
  summary:
    "Brownian motion (with drift), a Brownian bridge, an Ornstein-Uhlenbeck process, a correlated random walk or a Lévy walk.",
  inputs: {},
  parameters: {
    method: {
      type: "choice",
      choices: ["brownian", "bridge", "ou", "crw", "levy"],
      default: "brownian",
      description: "The process.",
    },
    steps: {
      type: "number",
      min: 1,
      integer: true,
      default: 100,
      description: "The steps of each path, which has one fix more.",
    },
    rate: { type: "duration", default: "1s", description: "The time between fixes." },
    replicates,
    start: { type: "numbers", description: "X,Y of the first fix; 0,0 by default." },
    startTime,
    projection: {
      type: "text",
      description: "The CRS of the paths and of the positions given here, such as EPSG:32632.",
    },
    scale: { type: "numbers", unit: "m/√s", description: "The noise: one number (1 by default), or a matrix as four." },
    drift: { type: "numbers", unit: "m/s", description: "brownian: the drift along x and y." },
    end: { type: "numbers", description: "bridge: X,Y of the last fix; the start by default." },
    centre: { type: "numbers", description: "ou: X,Y of the point of attraction; the start by default." },
    attraction: {
      type: "numbers",
      unit: "1/s",
      description: "ou: the pull, as one number (0.5 by default) or a matrix as four.",
    },
    persistence: { type: "number", min: 0, max: 1, description: "crw: the mean cosine of the turns; 0 by default." },
    exponent: { type: "number", above: 1, description: "levy: the power of the lengths' density; 2 by default." },
    minLength: { type: "number", above: 0, unit: "m", description: "levy: the shortest step; 1 by default." },
    seed,
  },
  outputs: {
    track: { type: "track", description: "The paths." },
    figure: { type: "figure", description: "A map of them." },
  },
  split: { by: "replicate", parameter: "replicates" },
  async run(_, parameters, { replicates: only, onProgress, signal }) {
    const [sim, { pathFigure, readPosition }, { parseCrs }] = await Promise.all([
      import("../index.js"),
      import("./read-inputs.js"),
      import("@spoor/core"),
    ]);
    const { method, projection } = parameters;
    for (const name of Object.keys(parameters)) {
      if (!OWN_OPTIONS[name] || OWN_OPTIONS[name].includes(method)) continue;
      throw new SpoorError(
        "invalid-option",
        `${name} has no meaning for ${method}.`,
        `Leave it out, or use the method ${OWN_OPTIONS[name].join(" or ")}.`,
      );
    }
    const [start, drift, end, centre] = (["start", "drift", "end", "centre"] as const).map((name) =>
      readPosition(name, parameters[name]),
    );
    const matrices = { scale: asMatrix(parameters.scale), attraction: asMatrix(parameters.attraction) };
    const options = {
      ...parameters,
      ...matrices,
      start,
      drift,
      end,
      centre,
      crs: projection ? parseCrs(projection) : null,
      only,
      onProgress,
      signal,
    };
    const processes = {
      brownian: sim.brownianMotion,
      bridge: sim.brownianBridge,
      ou: sim.ornsteinUhlenbeck,
      levy: sim.levyWalk,
    };
    const track =
      method === "crw"
        ? sim.correlatedWalk({ ...options, scale: matrices.scale as number | undefined })
        : processes[method](options);
    return { track, figure: pathFigure("Random walks", track) };
  },
});
