// Writes the CLDR patterns that ICU4X does not carry as the table that the core reads:
//
//     npm install --prefix tmp cldr-core cldr-dates-full
//     NODE_PATH=tmp/node_modules node scripts/cldr_patterns.mjs \
//       >native/gettime_core/src/locale/patterns.tsv
import {createRequire} from "node:module"

const require = createRequire(import.meta.url)
const levels = require("cldr-core/coverageLevels.json").effectiveCoverageLevels
const lengths = ["short", "medium", "long", "full"]
const isSupported = skeleton => /^([GyMEdHhmsv]+|yQQQQ?)$/.test(skeleton)

function quarters({quarters: {format}}) {
  return [[".QQQ", format.abbreviated], [".QQQQ", format.wide]].map(([key, names]) => [key, Object.values(names).join("|")])
}

function patterns(tag) {
  const calendar = require(`cldr-dates-full/main/${tag}/ca-gregorian.json`).main[tag].dates.calendars.gregorian
  const {availableFormats, intervalFormats, ...joints} = calendar.dateTimeFormats
  const styles = tag === "und" ? {} : {date: calendar.dateFormats, time: calendar.timeFormats}
  const lists = {...styles, at: calendar["dateTimeFormats-atTime"].standard}
  const entries = [
    ...Object.entries(lists).flatMap(([kind, list]) => lengths.map((length, index) => [`.${kind}${index}`, list[length]])),
    [".with", joints.medium],
    [".relative", calendar["dateTimeFormats-relative"].standard.medium],
    ...(tag === "und" ? [] : quarters(calendar)),
    [".range", intervalFormats.intervalFormatFallback],
    ...Object.entries(availableFormats).filter(([skeleton]) => isSupported(skeleton)),
    ...Object.entries(intervalFormats).filter(([skeleton]) => isSupported(skeleton))
      .flatMap(([skeleton, byField]) => Object.entries(byField).filter(([field]) => /^[yMdahHm]$/.test(field))
        .map(([field, pattern]) => [`${skeleton}/${field.replace("H", "h")}`, pattern]))
  ]
  return new Map(entries.filter(([, pattern]) => typeof pattern === "string"))
}

// ICU4X's fallback leaves out a script that the language and region imply.
function spelling(tag) {
  const {language, script, region} = new Intl.Locale(tag)
  const bare = [language, region].filter(Boolean).join("-")
  return region && script && new Intl.Locale(bare).maximize().script === script ? bare : tag
}

const tags = require("cldr-core/availableLocales.json").availableLocales.full
  .filter(tag => tag !== "und" && ["basic", "moderate", "modern"].includes(levels[tag]))
const locales = [["und", patterns("und")], ...tags.map(tag => [spelling(tag), patterns(tag)])]

console.log(`# From CLDR ${require("cldr-core/package.json").version}, © Unicode, Inc., under the Unicode License v3. Written by scripts/cldr_patterns.mjs.`)
console.log("# A locale, an earlier one that it builds on, and each key=pattern that differs. An empty pattern is none.")
const written = []
for (const [tag, own] of new Map(locales)) {
  const changes = base => [
    ...[...own].filter(([key, pattern]) => base.get(key) !== pattern),
    ...[...base.keys()].filter(key => !own.has(key)).map(key => [key, ""])
  ].map(entry => entry.join("="))
  const kin = written.filter(([other]) => other === "und" || other.split("-")[0] === tag.split("-")[0])
  const [base, cells] = [["", new Map()], ...kin].map(([name, row]) => [name, changes(row)])
    .reduce((best, next) => next[1].length < best[1].length ? next : best)
  written.push([tag, own])
  console.log([tag, base, ...cells].join("\t"))
}
