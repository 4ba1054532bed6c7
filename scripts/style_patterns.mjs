// Writes CLDR's style patterns, which ICU4X does not carry, as the table that the core reads:
//
//     npm install --prefix tmp cldr-core cldr-dates-full
//     NODE_PATH=tmp/node_modules node scripts/style_patterns.mjs \
//       >native/gettime_core/src/locale/styles.tsv
import {createRequire} from "node:module"

const require = createRequire(import.meta.url)
const lengths = ["short", "medium", "long", "full"]
const rows = new Map()

// ICU4X's fallback leaves out a script that the language and region imply.
function spellings(tag) {
  const {language, script, region} = new Intl.Locale(tag)
  const bare = [language, region].filter(Boolean).join("-")
  return region && script && new Intl.Locale(bare).maximize().script === script ? [bare] : [tag]
}

for (const tag of require("cldr-core/availableLocales.json").availableLocales.full) {
  const calendar = require(`cldr-dates-full/main/${tag}/ca-gregorian.json`).main[tag].dates.calendars.gregorian
  const lists = [calendar.dateFormats, calendar.timeFormats, calendar["dateTimeFormats-atTime"].standard]
  const patterns = lists.flatMap(list => lengths.map(length => list[length]))
  if (tag === "und" || patterns.some(pattern => typeof pattern !== "string")) continue
  const row = patterns.join("\t")
  rows.set(row, [...(rows.get(row) ?? []), ...spellings(tag)])
}

console.log(`# From CLDR ${require("cldr-core/package.json").version}, © Unicode, Inc., under the Unicode License v3. Written by scripts/style_patterns.mjs.`)
console.log("# Locales, then dates, times and how the two are joined, each from short to full.")
for (const [row, tags] of rows) console.log(` ${tags.join(" ")} \t${row}`)
