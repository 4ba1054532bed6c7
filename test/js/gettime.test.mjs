// The script's relative times against Gettime.from_now/2. scripts/test-js runs it.
import assert from "node:assert/strict"
import {readFileSync} from "node:fs"
import test from "node:test"

// Without a package.json, Node would not take the file for a module.
const source = readFileSync(new URL("../../priv/static/gettime.js", import.meta.url), "base64")
const {keepTimesCurrent} = await import(`data:text/javascript;base64,${source}`)
const cases = JSON.parse(readFileSync(process.env.CASES, "utf8"))

function element(html) {
  const camel = name => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase())
  const pairs = [...html.matchAll(/ data-([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [camel(name), value])
  const dataset = Object.fromEntries(pairs)
  // A label keeps the server's text until the next is due.
  const textContent = dataset.gettimeZone ? "stale" : html.match(/>([^<]*)<\/time>/)[1]
  return {dateTime: html.match(/datetime="([^"]*)"/)[1], dataset, textContent}
}

function refreshed(element, now) {
  const nothing = () => {}
  globalThis.document = {querySelectorAll: () => (element.dataset.gettimeRelative ? [element] : []), addEventListener: nothing, removeEventListener: nothing}
  globalThis.MutationObserver = class { observe() {} disconnect() {} }
  Date.now = () => now
  keepTimesCurrent()()
  return element.textContent
}

test("every text is the server's", () => {
  assert.ok(cases.length > 1000)
  const differing = cases.map(([html, now, text]) => [html, now, text, refreshed(element(html), now)])
  assert.deepEqual(differing.filter(([, , server, browser]) => server !== browser).slice(0, 5), [])
})

test("a zone that the browser lacks keeps the server's text", () => {
  const [html, now] = cases[0]
  const unknown = element(html)
  Object.assign(unknown.dataset, {gettimeZone: "Mars/Olympus", gettimeUnit: "month"})
  assert.equal(refreshed(unknown, now), "stale")
})

test("a first page with a time outside LiveView reloads once, and never without cookies", async () => {
  let visits = 0
  async function reloads(jar, times) {
    let count = 0
    globalThis.location = {reload: () => count++}
    globalThis.MutationObserver = class { observe() {} }
    globalThis.document = {
      get cookie() { return jar.value ?? "" },
      set cookie(text) { if (!jar.isBlocked) jar.value = text.split(";")[0] },
      addEventListener() {},
      querySelectorAll: selector => (selector === "time" ? times : [])
    }
    const fresh = await import(`data:text/javascript;base64,${source}#${visits++}`)
    fresh.reportTimezone()
    fresh.reloadFirstPage()
    return count
  }

  const [plain, live] = [{closest: () => null}, {closest: () => ({})}]
  const jar = {}
  assert.deepEqual([await reloads(jar, [plain]), await reloads(jar, [plain])], [1, 0])
  assert.equal(await reloads({isBlocked: true}, [plain]), 0)
  assert.equal(await reloads({}, [live]), 0)
  assert.equal(await reloads({}, [live, plain]), 1)
  assert.equal(await reloads({}, []), 0)
})
