// Lends the tests a headless Chromium. Each line of input is {script, context}: the body of an async
// function, and the options of a fresh browser context for it. Each line of output is what it
// returned. Arguments: the app's URL and the browser's path.
import {createRequire} from "node:module"
import {createInterface} from "node:readline"

// Unlike `import`, `require` looks in NODE_PATH.
const {chromium} = createRequire(import.meta.url)("playwright-core")
const [baseURL, executablePath] = process.argv.slice(2)
const browser = await chromium.launch({executablePath, args: ["--disable-background-networking"]})

function helpers(page) {
  const settled = () =>
    page.waitForFunction(
      () =>
        !document.querySelector("[class*=-loading], [data-phx-session]:not(.phx-connected, [data-phx-parent-id])") &&
        document.querySelector("main").dataset.zone === document.querySelector("#zone").textContent
    )
  const then = action => async (...args) => {
    await action(...args)
    await settled()
  }

  return {
    page,
    settled,
    // Gives the HTML of the dead render.
    open: async path => {
      const html = await (await page.goto(path)).text()
      await settled()
      return html
    },
    fill: then((selector, text) => page.fill(selector, text)),
    // Presses real keys, and waits for the server's reply to each. A word is the name of one key.
    keys: async (selector, ...presses) => {
      await page.focus(selector)
      for (const key of presses.flatMap(keys => (/^[A-Z][a-z]/.test(keys) ? [keys] : [...keys]))) {
        await page.keyboard.press(key)
        await settled()
      }
    },
    select: then((selector, value) => page.selectOption(selector, value)),
    follow: then(async (selector, arrived) => {
      await page.click(selector)
      await page.waitForSelector(arrived)
    }),
    submit: then(form => page.click(`${form} button`)),
    reconnect: then(async () => {
      await page.evaluate(() => new Promise(done => liveSocket.disconnect(done)))
      await page.waitForSelector("[data-phx-main]:not(.phx-connected)")
      await page.evaluate(() => liveSocket.connect())
    }),
    texts: async selector => (await page.locator(selector).allInnerTexts()).map(text => text.trim()),
    values: selector => page.$$eval(selector, inputs => inputs.map(input => input.value)),
    // Waits a little for a text, since another process may have to render it, and gives what is there.
    text: async (selector, wanted) => {
      await page.locator(selector, {hasText: wanted}).waitFor({timeout: 3000}).catch(() => {})
      return page.innerText(selector)
    }
  }
}

for await (const line of createInterface({input: process.stdin})) {
  const {script, context: options} = JSON.parse(line)
  const context = await browser.newContext({baseURL, viewport: {width: 1000, height: 480}, ...options})
  context.setDefaultTimeout(15000)
  const page = await context.newPage()
  const errors = []
  page.on("pageerror", error => errors.push(error.message))
  const scope = helpers(page)
  const run = new (async () => {}).constructor(...Object.keys(scope), script)
  const value = await run(...Object.values(scope)).catch(error => void errors.push(error.stack))
  await context.close()
  console.log(JSON.stringify({value, errors}))
}

await browser.close()
