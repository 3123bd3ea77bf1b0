import { checkChoice, formatTime, type Notice, SpoorError, zoneOffset } from "@spoor/core";
import { excerpt } from "../bytes/file-errors.js";

import type { TrackOptions } from "../track/track-options.js";
import { isoTimeAt } from "./iso-time.js";
import { createSpeller, DATE_ORDERS } from "./time-spelling.js";

const DAY = 864e5;

/**
 * Reads the times of a track's fixes, cell by cell. It goes by the first order of day and month that fits so far, and
 * `settle` says whether the whole column needs another.
 */
export class TimeColumnReader {
  /** Rows whose local time came twice when the clocks went back, with the later of the two moments. */
  readonly repeated = new Map<number, number>();
  readonly #spell = createSpeller();
  readonly #zone = { isGiven: false };
  readonly #offsetAt: ((time: number) => number) | null;
  readonly #isUtc: boolean;
  /** The indices into DATE_ORDERS that every cell so far allows. */
  #orders: number[];
  /** For each pair of orders, as 3 * a + b, a cell on which they differ. */
  readonly #doubts: (string | undefined)[] = [];
  #used = -1;
  #unzoned = 0;
  readonly #skipped: string[] = [];

  constructor(
    readonly file: string,
    readonly unit: string,
    readonly names: readonly string[],
    readonly options: TrackOptions,
  ) {
    const { dateOrder, timezone } = options;
    this.#orders = dateOrder ? [DATE_ORDERS.indexOf(checkChoice("dateOrder", dateOrder, DATE_ORDERS))] : [0, 1, 2];
    this.#isUtc = names.some((name) => /(utc|gmt)(?!\s*[+-]\s*0?[1-9])/i.test(name) && !/outc/i.test(name));
    const named = /(?:utc|gmt)\s*([+-]\d{1,2}(?::\d\d)?)/i.exec(names.join(" "))?.[1];
    const offsetAt = (named ?? timezone) ? zoneOffset((named ?? timezone) as string) : null;
    this.#offsetAt = this.#isUtc ? null : offsetAt;
  }

  /** The UTC time of a reading on a wall clock. */
  fromLocal(local: number, row: number): number {
    this.#unzoned++;
    const offsetAt = this.#offsetAt;
    if (!offsetAt) return local;
    const [before, after] = [offsetAt(local - DAY), offsetAt(local + DAY)];
    if (before === after) return local - before;
    const [fitsBefore, fitsAfter] = [offsetAt(local - before) === before, offsetAt(local - after) === after];
    if (fitsBefore && fitsAfter) this.repeated.set(row, local - after);
    if (!fitsBefore && !fitsAfter) this.#skipped.push(formatTime(local).slice(0, -1));
    return local - (fitsAfter && !fitsBefore ? after : before);
  }

  /** NaN if the bytes are not ISO 8601. */
  readIso(bytes: Uint8Array, start: number, end: number, row: number): number {
    const time = isoTimeAt(bytes, start, end, this.#zone);
    return this.#zone.isGiven || Number.isNaN(time) ? time : this.fromLocal(time, row);
  }

  readText(text: string | null, row: number, line: number): number {
    if (text === null) return Number.NaN;
    const spelled = this.#spell(text);
    if (!spelled) throw this.#unreadable(text, line);
    const { days, clock, offset } = spelled;
    if (!(days[0] === days[1] && days[1] === days[2])) {
      const orders = this.#orders.filter((order) => !Number.isNaN(days[order]));
      if (orders.length === 0) {
        const order = this.#orders.map((index) => DATE_ORDERS[index]).join(" or ");
        const cause = `${this.#place(line)}: "${text}" is no date in the order ${order}${this.options.dateOrder ? "" : ", which the dates above it have"}.`;
        throw new SpoorError("invalid-time", cause, "Mend that cell, or give the right --date-order.");
      }
      this.#orders = orders;
      if (this.#used < 0) this.#used = orders[0];
      for (const a of orders) {
        for (const b of orders) if (days[a] !== days[b]) this.#doubts[3 * a + b] ??= `${this.#place(line)}: "${text}"`;
      }
      // Nobody puts a two-digit year first between dots, or before the name of a month.
      if (orders.length > 1 && /^\d+(\.\d+\.|[-\s]*\p{L}{3})/u.test(text))
        this.#orders = orders.filter((order) => order !== 2);
    }
    const local = days[this.#orders[0]] + clock;
    return offset === undefined ? this.fromLocal(local, row) : local - offset;
  }

  /** After the last cell: null if the times stand, or else a reader with which to read them again. */
  settle(): TimeColumnReader | null {
    const [order, ...rest] = this.#orders;
    const doubt = rest.map((other) => this.#doubts[3 * order + other]).find(Boolean);
    if (doubt) {
      const choices = this.#orders.map((index) => DATE_ORDERS[index]).join(" or ");
      throw new SpoorError(
        "ambiguous-date",
        `${doubt} may be in the order ${choices}, and no date in the column settles it.`,
        `Give --date-order ${choices}.`,
      );
    }
    if (this.#used < 0 || this.#used === order) return null;
    return new TimeColumnReader(this.file, this.unit, this.names, { ...this.options, dateOrder: DATE_ORDERS[order] });
  }

  notices(): Notice[] {
    const { timezone } = this.options;
    const notices: Notice[] = [];
    const column = `"${this.names.join('" and "')}"`;
    if (this.#unzoned > 0 && !this.#offsetAt && !this.#isUtc) {
      const message = `The times in ${column} name no zone, and were taken as UTC. If they are local, give --timezone.`;
      notices.push({ code: "assumed-utc", message, count: this.#unzoned });
    }
    if (timezone && (this.#isUtc || this.#unzoned === 0)) {
      notices.push({
        code: "unused-timezone",
        message: `The times in ${column} have their own zone, so ${timezone} was not applied.`,
      });
    }
    if (this.#skipped.length > 0) {
      const count = this.#skipped.length;
      const message = `Times that do not exist in ${timezone}, as the clocks went forward: ${count}, such as ${this.#skipped[0]}. They were read as if the clocks had not changed yet. If the collar kept standard time, give a fixed offset such as +01:00.`;
      notices.push({ code: "nonexistent-times", message, count });
    }
    if (this.repeated.size > 0) {
      const count = this.repeated.size;
      const message = `Times that came twice in ${timezone}, as the clocks went back: ${count}. Each is the earlier moment, unless the order of the animal's rows shows the later one.`;
      notices.push({ code: "repeated-times", message, count });
    }
    return notices;
  }

  #place(line: number): string {
    return `"${this.file}", ${this.unit} ${line}, column "${this.names.join('" and "')}"`;
  }

  #unreadable(text: string, line: number): SpoorError {
    const start = `${this.#place(line)}: "${excerpt(text)}"`;
    if (/(^|\s)\d\d:\d\d[.,]\d$/.test(text)) {
      return new SpoorError(
        "lost-dates",
        `${start} is what a spreadsheet leaves of a time: the dates and hours are lost.`,
        "Export the file again from its source, and do not save it in a spreadsheet.",
      );
    }
    const cure = /^\d{5}([.,]\d+)?( |$)/.test(text)
      ? "It may be a spreadsheet's day number: give the workbook itself, or format the column as a date before saving."
      : /^\d{1,2}:\d\d/.test(text)
        ? "Name the columns of both date and time, as in --time Date,Time."
        : "Write it as 2009-02-13 06:00:00, or name another column with --time.";
    return new SpoorError("invalid-time", `${start} is not a date and time.`, cure);
  }
}
