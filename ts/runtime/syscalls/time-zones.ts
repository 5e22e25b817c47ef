// What TZ means: a rule as POSIX spells it, or else the name of a zone that the JavaScript engine knows.

export interface Zone {
  secondsEast: number;
  isSummer: boolean;
  name: string;
}

type Rule = (time: number) => Zone;

const HOUR = 3600;
const DAY_MS = 86_400_000;
const LATEST_DATE = 8e15;
const NAME = "([A-Za-z]{3,}|<[^>]+>)";
const SPAN = "([-+]?\\d+(?::\\d+){0,2})";
const CHANGE = `,(M\\d+\\.\\d\\.\\d|J?\\d+)(?:/${SPAN})?`;
const POSIX_RULE = new RegExp(`^${NAME}${SPAN}(?:${NAME}${SPAN}?(?:${CHANGE}${CHANGE})?)?$`);
/** Each of these has abbreviations only for the zones near it. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-SG", "en-HK", "en-CA", "ja-JP"];

function secondsOf(span: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = span.replace(/^[-+]/, "").split(":").map(Number);
  return (span.startsWith("-") ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

/** The midnight that starts the day, as if the zone were UTC. */
function dayOfChange(year: number, day: string): number {
  if (/^\d/.test(day)) return Date.UTC(year, 0, Number(day) + 1);
  const [number = 0, week = 0, weekday = 0] = day.slice(1).split(".").map(Number);
  // These never count the 29th of February.
  if (day.startsWith("J")) return number < 60 ? Date.UTC(year, 0, number) : Date.UTC(year, 2, number - 59);
  const first = new Date(Date.UTC(year, number - 1));
  const time = first.getTime() + (((weekday - first.getUTCDay() + 7) % 7) + 7 * (week - 1)) * DAY_MS;
  return time < Date.UTC(year, number) ? time : time - 7 * DAY_MS;
}

function posixRule(tz: string): Rule | undefined {
  const [, name, west, summerName, summerWest, ...changes] = POSIX_RULE.exec(tz) ?? [];
  if (!name || !west) return undefined;
  const winter = { secondsEast: -secondsOf(west), isSummer: false, name: name.replace(/[<>]/g, "") };
  if (!summerName) return () => winter;
  const secondsEast = summerWest ? -secondsOf(summerWest) : winter.secondsEast + HOUR;
  const summer = { secondsEast, isSummer: true, name: summerName.replace(/[<>]/g, "") };
  const [startDay = "M3.2.0", startTime = "2", endDay = "M11.1.0", endTime = "2"] = changes;
  return (time) => {
    const year = new Date(time).getUTCFullYear();
    const start = dayOfChange(year, startDay) + (secondsOf(startTime) - winter.secondsEast) * 1000;
    const end = dayOfChange(year, endDay) + (secondsOf(endTime) - summer.secondsEast) * 1000;
    return (start < end ? time >= start && time < end : time >= start || time < end) ? summer : winter;
  };
}

/** Throws a RangeError for a zone that is unknown. Without a name, it is the host's own. */
function namedRule(timeZone: string | undefined): Rule {
  const label = (format: Intl.DateTimeFormat, time: number): string =>
    format.formatToParts(time).find(({ type }) => type === "timeZoneName")?.value ?? "";
  const offsets = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  const offsetAt = (time: number): string => label(offsets, time).replace("GMT", "").replace("\u2212", "-") || "+00:00";
  const abbreviation = (time: number): string => {
    for (const locale of LOCALES) {
      const name = label(new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }), time);
      if (/^[A-Z]{3,5}$/.test(name)) return name;
    }
    return offsetAt(time).replace(/:00$|:/g, "");
  };
  const known = new Map<string, Zone>();
  return (time) => {
    const [year, secondsEast] = [new Date(time).getUTCFullYear(), secondsOf(offsetAt(time))];
    const key = `${year} ${secondsEast}`;
    if (!known.has(key)) {
      const standard = Math.min(...[0, 6].map((month) => secondsOf(offsetAt(Date.UTC(year, month)))));
      known.set(key, { secondsEast, isSummer: secondsEast > standard, name: abbreviation(time) });
    }
    return known.get(key) as Zone;
  };
}

/** The engine takes microseconds to answer, and a clock may ask at every frame. */
function remembering(rule: Rule): Rule {
  const [MINUTE_MS, MOST_KEPT] = [60_000, 64];
  const recent = new Map<number, Zone>();
  return (time) => {
    const minute = Math.floor(time / MINUTE_MS);
    if (recent.size > MOST_KEPT) recent.clear();
    if (!recent.has(minute)) recent.set(minute, rule(time));
    return recent.get(minute) as Zone;
  };
}

function ruleFor(tz: string | undefined): Rule {
  try {
    const name = tz?.replace(/^:?(.*\/zoneinfo\/)?/, "");
    return posixRule(name ?? "") ?? remembering(namedRule(name === "/etc/localtime" ? undefined : name));
  } catch {
    // As glibc has it.
    const name = /^[A-Za-z]{3,}/.exec(tz ?? "")?.[0] ?? "UTC";
    return () => ({ secondsEast: 0, isSummer: false, name });
  }
}

/** Gives the zone that is in force at a time, for a value of TZ. */
export function zoneFinder(): (tz: string | undefined, time: number) => Zone {
  const rules = new Map<string | undefined, Rule>();
  return (tz, time) => {
    if (!rules.has(tz)) rules.set(tz, ruleFor(tz));
    return (rules.get(tz) as Rule)(Math.max(-LATEST_DATE, Math.min(time, LATEST_DATE)));
  };
}
