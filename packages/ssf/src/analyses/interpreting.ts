import { defineAnalysis } from "@spoor/core/plugin";
import { confidence, seed } from "./parameters.js";

const load = () => import("../index.js");
const model = { type: "model", description: "A model from ssf, rsf, clogit or logit." } as const;

export const interpretingAnalyses = [
  defineAnalysis({
    id: "log-rss",
    title: "Relative selection strength",
    summary: "How strongly some places are selected over a reference place, on a log scale, with intervals.",
    inputs: {
      model,
      data: { type: "table", optional: true, description: "The rows that the model was fitted to, for the bootstrap." },
    },
    parameters: {
      places: {
        type: "texts",
        required: true,
        description: "Values, ranges or lists, such as elevation=80:120,cover=wet/open. All combinations count.",
      },
      reference: {
        type: "texts",
        required: true,
        description: "The reference place, such as elevation=90,cover=forest.",
      },
      method: { type: "choice", choices: ["se", "bootstrap"], default: "se", description: "How the interval is made." },
      replicates: { type: "number", min: 20, integer: true, default: 1000, description: "The size of the bootstrap." },
      confidence,
      seed,
    },
    outputs: {
      logRss: { type: "table", description: "One row per animal and place." },
      figure: { type: "figure", description: "Log-RSS against the variable that varies most." },
    },
    async run({ model, data }, parameters, { onProgress, signal }) {
      const [{ asSelectionModel, logRss, logRssFigure }, { readCombinations, readValues }] = await Promise.all([
        load(),
        import("./read-values.js"),
      ]);
      const table = logRss(
        asSelectionModel(model),
        readCombinations(parameters.places),
        readValues(parameters.reference),
        { ...parameters, data, onProgress, signal },
      );
      return { logRss: table, figure: logRssFigure(table) };
    },
  }),
  defineAnalysis({
    id: "predict-selection",
    title: "Predicted selection",
    summary: "The relative selection weight of each row of a table.",
    inputs: { model, table: { type: "table", description: "Rows with the model's variables." } },
    parameters: {},
    outputs: { predictions: { type: "table", description: "The rows, with logWeight, se and weight." } },
    async run({ model, table }) {
      const { asSelectionModel, predictSelection } = await load();
      return { predictions: predictSelection(asSelectionModel(model), table) };
    },
  }),
  defineAnalysis({
    id: "compare-models",
    title: "Compare selection models",
    summary: "Ranks models of the same data by AIC.",
    inputs: { models: { ...model, multiple: true } },
    parameters: {},
    outputs: { ranking: { type: "table", description: "One row per animal and model, the best first." } },
    async run({ models }) {
      const { compareModels, asSelectionModel } = await load();
      return { ranking: compareModels(models.map(asSelectionModel)) };
    },
  }),
  defineAnalysis({
    id: "habitat-calibration",
    title: "Used-habitat calibration",
    summary: "Whether a model predicts the habitat that was used in other data.",
    inputs: {
      model,
      table: { type: "table", description: "Used and available rows, from random-steps or random-points." },
    },
    parameters: {
      variables: { type: "texts", description: "The columns to look at; those of the model by default." },
      replicates: {
        type: "number",
        min: 20,
        integer: true,
        default: 200,
        description: "The draws behind the envelope.",
      },
      confidence,
      seed,
    },
    outputs: {
      calibration: { type: "table", description: "The used, available and predicted share of each bin." },
      figure: { type: "figure", description: "A panel per animal and variable." },
    },
    async run({ model, table }, parameters, { onProgress, signal }) {
      const { calibrationFigure, habitatCalibration, asSelectionModel } = await load();
      const calibration = habitatCalibration(asSelectionModel(model), table, { ...parameters, onProgress, signal });
      return { calibration, figure: calibrationFigure(calibration) };
    },
  }),
];
