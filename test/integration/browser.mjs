// Drives the example in headless Chromium, as two visitors in two zones, and prints what they saw
// as JSON. Arguments: the app's URL, the browser's path and a folder for screenshots.
import {createRequire} from "node:module"

// Unlike `import`, `require` looks in NODE_PATH.
const {chromium} = createRequire(import.meta.url)("playwright-core")
const [url, executablePath, shots] = process.argv.slice(2)
const browser = await chromium.launch({executablePath, args: ["--disable-background-networking"]})

async function visit(timezoneId) {
  const context = await browser.newContext({timezoneId, viewport: {width: 1000, height: 420}})
  const page = await context.newPage()
  const deadZone = async response => (await response.text()).match(/id="zone">([^<]*)/)[1]
  const open = async () => {
    const dead = await deadZone(await page.goto(url))
    await page.waitForSelector(".phx-connected")
    return [dead, await page.textContent("#zone")]
  }
  return {page, first: await open(), second: await open()}
}

const settled = page => page.waitForFunction(() => !document.querySelector("[class*=-loading]"))
const column = async (page, name) => (await page.locator(`td.${name}`).allInnerTexts()).map(it => it.trim())

async function add(page, title, when) {
  await page.fill("[name=title]", title)
  await page.fill("[name=starts_at]", when)
  await page.click("#add button")
  await settled(page)
  return page.locator("#add .error").allInnerTexts()
}

async function filter(page, from, to) {
  for (const [name, value] of [["from", from], ["to", to]]) {
    await page.fill(`[name=${name}]`, value)
    await settled(page)
  }
  return column(page, "plain")
}

const york = await visit("America/New_York")
await add(york.page, "Planning", "first monday of march 2027 at 9:30am")
await add(york.page, "Release", "March 14, 2027 11pm")
await add(york.page, "Call with Paris", "2 days after 2027-03-15 4pm Europe/Paris")
const gap = await add(york.page, "Never", "2027-03-14 02:30")
const yorkAll = await filter(york.page, "2027-03", "2027-03")
await york.page.screenshot({path: `${shots}/new-york.png`})
const yorkDay = await filter(york.page, "2027-03-14||/d", "2027-03-14||/d")

const tokyo = await visit("Asia/Tokyo")
const tokyoDay = await filter(tokyo.page, "2027-03-14||/d", "2027-03-14||/d")
const tokyoAll = await filter(tokyo.page, "2027-03", "2027-03")
await tokyo.page.selectOption("[name=locale]", "ja")
await settled(tokyo.page)
await tokyo.page.screenshot({path: `${shots}/tokyo.png`})
await tokyo.page.selectOption("[name=locale]", "de")
await tokyo.page.selectOption("[name=timezone]", "Europe/Berlin")
await settled(tokyo.page)
const picked = await column(tokyo.page, "styled")

const renders = [york.first, york.second, tokyo.first, tokyo.second]
console.log(JSON.stringify({renders, gap, yorkAll, yorkDay, tokyoAll, tokyoDay, picked}))
await browser.close()
