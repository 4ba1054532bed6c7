// Writes CLDR's parts of the day and relative weekdays, which ICU4X does not carry, in the
// form of the lexicon's words/west_europe.txt:
//
//     npm install --prefix tmp cldr-core cldr-dates-full
//     NODE_PATH=tmp/node_modules node scripts/cldr_words.mjs \
//       >native/gettime_core/src/locale/lexicon/cldr_words/west_europe.txt
import {createRequire} from "node:module"

const require = createRequire(import.meta.url)
const levels = require("cldr-core/coverageLevels.json").effectiveCoverageLevels
const rules = require("cldr-core/supplemental/dayPeriods.json").supplemental.dayPeriodRuleSet
const dates = (tag, file) => require(`cldr-dates-full/main/${tag}/${file}.json`).main[tag].dates

function dayPeriods(tag, language) {
  const {format, "stand-alone": alone} = dates(tag, "ca-gregorian").calendars.gregorian.dayPeriods
  return Object.entries(rules[tag] ?? rules[language] ?? {}).flatMap(([period, {_at, _from, _before}]) => {
    const [first, end] = [_from, _before].map(time => parseInt(time))
    const meaning = _at ? period : `${first}-${end - 1 + (end <= first ? 24 : 0)}`
    const names = [format.wide, format.abbreviated, alone.wide].map(list => list[period])
    return ["am", "pm"].includes(period) ? [] : names.map(name => [meaning, name])
  })
}

// Where the words name the week, as in 下周五, they are read as the week and then its day.
function weekdays(tag) {
  const {fields} = dates(tag, "dateFields")
  return ["mon", "tue", "wed", "thu", "fri", "sat", "sun"].flatMap(day =>
    ["last", "this", "next"].flatMap((step, index) => {
      const [name, week] = [day, "week"].map(field => fields[field][`relative-type-${index - 1}`])
      const isPlain = !name?.includes(week) && !name?.startsWith(`${step} `) && (step === "this" || name !== fields[day]["relative-type-0"])
      return isPlain ? [[`${step} ${day}`, name]] : []
    }))
}

const languages = new Map()
for (const tag of require("cldr-core/availableLocales.json").availableLocales.full) {
  const {language, region} = new Intl.Locale(tag)
  if (region || !language || !["basic", "moderate", "modern"].includes(levels[tag])) continue
  const lines = languages.get(language) ?? new Map()
  for (const [meaning, name] of [...dayPeriods(tag, language), ...weekdays(tag)]) {
    if (name && !/[,{}]/.test(name)) lines.set(meaning, (lines.get(meaning) ?? new Set()).add(name))
  }
  if (lines.size > 0) languages.set(language, lines)
}

console.log(`# From CLDR ${require("cldr-core/package.json").version}, © Unicode, Inc., under the Unicode License v3. Written by scripts/cldr_words.mjs.`)
for (const [language, lines] of languages) {
  console.log(`\n[${language}]`)
  for (const [meaning, names] of lines) console.log(`${meaning} = ${[...names].join(", ")}`)
}
