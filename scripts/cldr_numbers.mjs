// Writes the numbers in words that dates need, from CLDR's spell-out rules, in the form of the
// lexicon's words/west_europe.txt:
//
//     npm install --prefix tmp cldr-rbnf
//     NODE_PATH=tmp/node_modules node scripts/cldr_numbers.mjs \
//       >native/gettime_core/src/locale/lexicon/cldr_numbers.txt
import {readdirSync} from "node:fs"
import {createRequire} from "node:module"
import {dirname} from "node:path"

const require = createRequire(import.meta.url)
// The grammar has English, and the lexer the numerals of the others.
const SKIPPED = ["en", "ja", "und", "yue", "zh"]
// A language's first rule sets are its usual ones. Only they get the numbers above 31.
const USUAL_SETS = 3
// Each spelling costs time when a locale's words are built.
const MOST_SPELLINGS = 250

const range = (first, last, step = 1) => Array.from({length: (last - first) / step + 1}, (_, at) => first + at * step)

function spell(sets, name, number) {
  const rules = (sets[name] ?? []).filter(([base]) => /^\d/.test(base))
  const [base, text] = rules.findLast(([base]) => parseInt(base) <= number) ?? []
  if (text === undefined) return "?"
  const [value, radix = 10] = base.replaceAll(">", "").split("/").map(Number)
  let divisor = 1
  while (divisor * radix <= value) divisor *= radix
  const [quotient, rest] = [Math.floor(number / divisor), number % divisor]
  const part = (set, value) => (/^[#0]/.test(set) ? "?" : spell(sets, set || name, value))
  return text
    .replace(/^'|;$/g, "")
    .replace(/\[([^|\]]*)\|?(.*?)\]/, (_, present, absent) => (rest === 0 ? absent : present))
    .replace(/\$\(\w+,(.*?)\)\$/, (_, forms) => forms.match(quotient === 1 ? /one\{(.*?)\}/ : /(?:few|other)\{(.*?)\}/)?.[1] ?? "?")
    .replace(/←(.*?)←|→(.*?)→→?|=(.*?)=/g, (_, left, right, same) =>
      left !== undefined ? part(left, quotient) : right !== undefined ? part(right, rest) : part(same, number))
}

function lines(sets) {
  const found = new Map()
  const add = (meaning, spelling) => found.set(meaning, (found.get(meaning) ?? new Set()).add(spelling))
  const words = (name, number) => spell(sets, name, number).replaceAll("\u00ad", "").trim()
  const named = kind => Object.keys(sets).filter(it => kind.test(it) && !/verbose|financial|plural/.test(it))

  for (const [mark, kind] of [["n", /^%spellout-(numbering(?!-year)|cardinal)/], ["o", /^%spellout-ordinal/]]) {
    named(kind).forEach((name, place) => {
      if ([...found].filter(it => it[0][0] === mark).flatMap(it => [...it[1]]).length > MOST_SPELLINGS) return
      const more = mark === "n" && place < USUAL_SETS ? [...range(32, 99), ...range(100, 1000, 100)] : []
      for (const number of [...range(1, 31), ...more]) {
        // The lexer joins tens and ones that are words of their own.
        const parts = words(name, number).split(/[ -]/)
        const ones = words(name, number % 10)
        const isJoined = number > 20 && parts.length <= 3 && parts.at(-1) === ones && [...found.keys()].some(it => it.slice(1) === `${number - (number % 10)}` && found.get(it).has(parts[0]))
        if (!isJoined) add(mark + number, words(name, number))
      }
    })
  }
  // In some languages the rest of a year follows its century without a space.
  for (const name of ["%spellout-numbering-year", "%spellout-numbering"]) {
    for (const century of [1900, 2000]) {
      const [whole, next] = [century, century + 5].map(it => words(name, it))
      if (whole.includes(" ")) continue
      add(`n${century}`, next.startsWith(whole) && !next.includes(" ") ? `${whole}-` : whole)
    }
  }
  return [...found].map(([meaning, all]) => [meaning, [...all].filter(it => !/[\d?,{}]/.test(it))]).filter(it => it[1].length > 0)
}

const root = require.resolve("cldr-rbnf/package.json")
console.log(`# From CLDR ${require(root).version}, © Unicode, Inc., under the Unicode License v3. Written by scripts/cldr_numbers.mjs.`)
for (const file of readdirSync(`${dirname(root)}/rbnf`).sort()) {
  const [, language] = file.match(/^([a-z]+)\.json$/) ?? []
  const sets = language && !SKIPPED.includes(language) && require(`cldr-rbnf/rbnf/${file}`).rbnf.rbnf.SpelloutRules
  if (!sets) continue
  console.log(`\n[${language === "no" ? "nb no" : language}]`)
  for (const [meaning, spellings] of lines(sets)) console.log(`${meaning} = ${spellings.join(", ")}`)
}
