import { RATE, SEED, TOLERANCE, TRACK, TRACK_MAP, TRACK_WITH_FAILURES, tableCommand, trackCommand } from "./declare.js";

const ORIGIN = { type: "time", description: "Any time of the schedule. By default the roundest that fits." } as const;
const ZONE = { type: "text", description: "The zone of the calendar, such as Europe/Berlin; UTC by default." } as const;
const part = (min: number, max: number, description: string) =>
  ({ type: "number", min, max, integer: true, description }) as const;

export const timeAnalyses = [
  tableCommand({
    id: "sampling-rate",
    title: "Sampling rate",
    summary: "The intervals between each animal's fixes, in seconds.",
    inputs: TRACK,
    parameters: {},
    result: "One row per animal.",
    make: (library, { track }) => library.samplingRate(track),
  }),
  trackCommand({
    id: "resample",
    title: "Resample a track",
    summary: "Thins a track to a fix rate, and starts a new burst at each gap.",
    inputs: TRACK,
    parameters: {
      rate: { ...RATE, required: true },
      tolerance: TOLERANCE,
      minFixes: { type: "number", min: 1, integer: true, default: 1, description: "Leave out shorter bursts." },
    },
    result: "The kept fixes, with their bursts.",
    make: (library, { track }, options) => library.filterBursts(library.resample(track, options), options),
    figure: TRACK_MAP,
  }),
  trackCommand({
    id: "regularize",
    title: "Make a track regular",
    summary: "Places the missing fixes of a schedule, and rounds all times to it.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      rate: { ...RATE, required: true },
      tolerance: TOLERANCE,
      origin: ORIGIN,
      correction: {
        type: "choice",
        choices: ["none", "constant-speed"],
        default: "none",
        description: "Whether positions move with their times.",
      },
    },
    result: "One row per scheduled time.",
    make: (library, { track }, options) => library.roundTimes(library.placeMissingFixes(track, options), options),
    figure: ["When fixes failed.", (library, track) => library.missingFixesFigure(track)],
  }),
  trackCommand({
    id: "align",
    title: "Align to a schedule",
    summary: "Keeps the fix nearest to each time of a schedule.",
    inputs: TRACK,
    parameters: {
      rate: RATE,
      origin: ORIGIN,
      times: { type: "texts", description: "The times themselves, in place of a rate." },
      tolerance: TOLERANCE,
      join: {
        type: "boolean",
        default: false,
        description: "Keep one burst per animal, as regularize needs for gaps.",
      },
    },
    result: "The kept fixes, with their scheduled times.",
    make(library, { track }, options) {
      const aligned = library.alignTrack(track, options);
      return options.join ? library.joinBursts(aligned) : aligned;
    },
  }),
  trackCommand({
    id: "subsample",
    title: "Subsample a regular track",
    summary: "Keeps every nth fix of an exactly regular track.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      rate: { ...RATE, required: true },
      start: { type: "number", min: 0, integer: true, default: 0, description: "The first fix to keep, from 0." },
    },
    result: "The kept fixes.",
    make: (library, { track }, options) => library.subsample(track, options),
  }),
  trackCommand({
    id: "rediscretize",
    title: "Rediscretize",
    summary: "Interpolates fixes at a constant distance or interval along the path.",
    inputs: TRACK,
    parameters: {
      distance: { type: "number", above: 0, unit: "m", description: "The length of the new steps." },
      rate: RATE,
      maxGap: { type: "duration", description: "With a rate: give no position inside longer gaps." },
      randomStart: { type: "boolean", default: false, description: "Start at a random point of the first step." },
      keepEnd: { type: "boolean", default: false, description: "Keep the last fix, after a shorter step." },
      seed: SEED,
    },
    result: "The new fixes.",
    make: (library, { track }, options) => library.rediscretize(track, options),
    figure: TRACK_MAP,
  }),
  trackCommand({
    id: "select-period",
    title: "Select a period",
    summary: "Keeps the fixes between two times, or in some hours, days or months.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      from: { type: "text", description: "The start: a time, or a value of the field." },
      to: { type: "text", description: "The end, which is not included." },
      field: {
        type: "choice",
        choices: ["year", "month", "day", "dayOfYear", "weekday", "hour", "minute", "second"],
        description: "The part of the date that from and to are values of.",
      },
      zone: ZONE,
    },
    result: "The kept fixes.",
    make(library, { track }, { field, zone, ...limits }) {
      const [from, to] = [limits.from, limits.to].map((text) => (field && text ? Number(text) : text));
      return library.selectPeriod(track, { from, to, field, timezone: zone });
    },
    figure: TRACK_MAP,
  }),
  trackCommand({
    id: "set-limits",
    title: "Common limits",
    summary: "Gives the bursts of a regular track the same time of beginning and the same duration.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      duration: { type: "duration", required: true, description: "How long each burst lasts." },
      month: part(1, 12, "The month in which it begins."),
      day: part(1, 31, "The day of the month."),
      weekday: part(1, 7, "The weekday, from 1 for Monday."),
      hour: part(0, 23, "The hour."),
      minute: part(0, 59, "The minute."),
      zone: ZONE,
    },
    result: "The bursts, cut and padded with failed fixes.",
    make: (library, { track }, { duration, month, day, weekday, hour, minute, zone }) =>
      library.setLimits(track, { duration, begin: { month, day, weekday, hour, minute }, timezone: zone }),
  }),
  trackCommand({
    id: "shift-times",
    title: "Shift times",
    summary: "Adds an offset to every time.",
    inputs: TRACK_WITH_FAILURES,
    parameters: { offset: { type: "duration", required: true, description: "Such as 2h, or -18h." } },
    result: "The fixes at their new times.",
    make: (library, { track }, options) => library.shiftTimes(track, options),
  }),
  trackCommand({
    id: "cut-bursts",
    title: "Cut bursts",
    summary: "Starts a new burst after each fix that meets a condition.",
    inputs: TRACK_WITH_FAILURES,
    parameters: {
      where: { type: "text", required: true, description: "A condition, such as 'dt > 3600'." },
      keepFirst: { type: "boolean", default: true, description: "The first matching fix closes the burst before it." },
      minFixes: { type: "number", min: 1, integer: true, default: 1, description: "Leave out shorter bursts." },
    },
    result: "The fixes, with their new bursts.",
    make: (library, { track }, options) => library.cutBursts(track, options.where, options),
    figure: TRACK_MAP,
  }),
  trackCommand({
    id: "time-of-day",
    title: "Time of day",
    summary: "Day, night, dawn or dusk at each fix, from the sun's elevation.",
    inputs: TRACK,
    parameters: { twilight: { type: "boolean", default: true, description: "Tell dawn and dusk from night." } },
    result: "The fixes with tod and sunElevation.",
    make: (library, { track }, options) => library.timeOfDay(track, options),
    figure: [
      "The fixes by time of day.",
      (library, track) => library.trackFigure(track, { show: "fixes", colorBy: "tod" }),
    ],
  }),
];
