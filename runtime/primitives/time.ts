// Times as ISO 8601 text. JavaScript's own reader guesses at other text, and differently from one engine to the next.
import { fail } from "../failure.ts";
import type { Site } from "../program.ts";
import { preview } from "./show.ts";

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?:(:\d\d)(?:[.,](\d+))?)?(?:Z| ?([-+]\d\d):?(\d\d)?)?)?$/;

export function timeToIso(milliseconds: number, site: Site): string {
  const date = new Date(milliseconds);
  return Number.isNaN(date.getTime()) ? fail(`${milliseconds} ms is too far from 1970`, site) : date.toISOString();
}

export function timeOfIso(text: string, site: Site): number {
  const [, day, clock = "00:00", seconds = ":00", fraction = "", hoursEast = "+00", minutesEast = "00"] =
    ISO_TIME.exec(text.trim()) ?? [];
  const time = Date.parse(
    `${day}T${clock}${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}${hoursEast}:${minutesEast}`,
  );
  // JavaScript reads 30 February as a day in March.
  const isValid = day && !Number.isNaN(time) && new Date(day).toISOString().startsWith(day);
  return isValid ? time : fail(`cannot read ${preview(text)} as a time such as "2024-01-31T09:30:00Z"`, site);
}
