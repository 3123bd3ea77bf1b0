import { formatTime } from "@spoor/core";

const DAY = 864e5;

/** UTC milliseconds at the start of a day, or NaN if the calendar has no such day. */
export function dayStart(year: number, month: number, day: number): number {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const length = month === 2 ? (isLeap ? 29 : 28) : 30 + ((month + (month >> 3)) & 1);
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= length && year >= 1)) return Number.NaN;
  // Years are counted from March, so that the leap day comes last.
  const y = month > 2 ? year : year - 1;
  const leapDays = (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0);
  return (365 * y + leapDays + (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 719_469) * DAY;
}

/** Two digits, or a number so low that no sum with it is in range. */
function pair(bytes: Uint8Array, at: number): number {
  const tens = bytes[at] - 48;
  const ones = bytes[at + 1] - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -100_000;
}

/** An ISO 8601 date or time in bytes, which may be quoted, or else NaN. `zone.isGiven` says whether it named a zone. */
export function isoTimeAt(bytes: Uint8Array, from: number, to: number, zone: { isGiven: boolean }): number {
  let [start, end] = [from, to];
  while (start < end && bytes[start] <= 34) start++;
  while (end > start && bytes[end - 1] <= 34) end--;
  zone.isGiven = false;
  if (end - start < 10 || bytes[start + 4] !== 45 || bytes[start + 7] !== 45) return Number.NaN;
  const day = dayStart(
    pair(bytes, start) * 100 + pair(bytes, start + 2),
    pair(bytes, start + 5),
    pair(bytes, start + 8),
  );
  if (end - start === 10) return day;
  if (end - start < 16 || (bytes[start + 10] !== 84 && bytes[start + 10] !== 32) || bytes[start + 13] !== 58)
    return Number.NaN;
  const hour = pair(bytes, start + 11);
  const minute = pair(bytes, start + 14);
  let [at, second, fraction] = [start + 16, 0, 0];
  if (at + 3 <= end && bytes[at] === 58) {
    second = pair(bytes, at + 1);
    at += 3;
    if (at < end && bytes[at] === 46) {
      let scale = 1;
      for (at++; at < end && bytes[at] >= 48 && bytes[at] <= 57; at++, scale *= 10)
        fraction = fraction * 10 + bytes[at] - 48;
      fraction = Math.round((fraction * 1000) / scale);
    }
  }
  if (hour < 0 || hour > 23 || minute < 0 || minute > 59 || second < 0 || second > 59) return Number.NaN;
  const time = day + ((hour * 60 + minute) * 60 + second) * 1000 + fraction;
  if (at === end) return time;
  zone.isGiven = true;
  if (at + 1 === end && bytes[at] === 90) return time;
  if (at + 6 !== end || (bytes[at] !== 43 && bytes[at] !== 45) || bytes[at + 3] !== 58) return Number.NaN;
  const [hours, minutes] = [pair(bytes, at + 1), pair(bytes, at + 4)];
  if (hours < 0 || hours > 18 || minutes < 0 || minutes > 59) return Number.NaN;
  return time - (44 - bytes[at]) * (hours * 60 + minutes) * 60_000;
}

export function isoTime(text: string): number {
  const bytes = new TextEncoder().encode(text);
  return isoTimeAt(bytes, 0, bytes.length, { isGiven: false });
}

/** `formatTime` for long columns: it builds each day's text once. */
export function timeFormatter(): (time: number) => string {
  const two = Array.from({ length: 60 }, (_, n) => String(n).padStart(2, "0"));
  let [start, date] = [Number.NaN, ""];
  return (time) => {
    if (!(time >= start && time < start + DAY)) {
      if (!(Math.abs(time) < 8e15)) return "";
      start = Math.floor(time / DAY) * DAY;
      date = formatTime(start).slice(0, -9);
    }
    const second = (time - start) / 1000;
    if (!Number.isInteger(second)) return formatTime(time);
    return `${date}${two[(second / 3600) | 0]}:${two[((second / 60) | 0) % 60]}:${two[second % 60]}Z`;
  };
}
