// Gettime's side in the browser. Nothing runs until one of these functions is called.

const PICKS = {
  timezone: "gettime_picked_timezone",
  locale: "gettime_picked_locale",
  signed_in: "gettime_picked_signed_in"
}

// A sandboxed frame throws at any use of cookies, and a third-party frame may drop them. What was
// picked there lasts as long as the page.
const unsaved = new Map()

function writeCookie(name, value) {
  const secure = location.protocol === "https:" ? "; secure" : ""
  const age = value ? 31536000 : 0
  try {
    document.cookie = `${name}=${encodeURIComponent(value ?? "")}; path=/; max-age=${age}; samesite=lax${secure}`
  } catch {}
  unsaved.delete(name)
  if (readCookie(name) !== (value ?? null)) unsaved.set(name, value ?? null)
}

function readCookie(name) {
  if (unsaved.has(name)) return unsaved.get(name)
  try {
    const pair = document.cookie.split("; ").find(pair => pair.startsWith(`${name}=`))
    return pair ? decodeURIComponent(pair.slice(name.length + 1)) : null
  } catch {
    return null
  }
}

let isWatching = false
let isFirstReport = false

// A browser redraws a date input at any change of these, and loses the digits typed so far.
const REDRAWING = {min: "gettimeMin", max: "gettimeMax", step: "gettimeStep", value: "gettimeValue"}
const controls = new WeakMap()

const inputOf = field => [...field.querySelectorAll("input")].find(it => it.name === field.dataset.gettimeInput)
const hiddenOf = field => [...field.querySelectorAll(":scope > [type=hidden], .gettime-offsets :checked")]

// Looks after the input of a <.local_field>. The server cannot reach it if it is in a slot.
function control(field, input) {
  const patched = Object.fromEntries(Object.keys(REDRAWING).map(name => [name, input.getAttribute(name)]))
  const [set, remove] = [input.setAttribute.bind(input), input.removeAttribute.bind(input)]
  let zone = field.dataset.gettimeZone
  let isTyping = false

  const isFocused = () => input === document.activeElement
  const isBusy = () => (isTyping && isFocused()) || input.validity.badInput

  function updateAttributes() {
    if (input.type === "datetime-local" && isBusy()) return
    for (const [name, key] of Object.entries(REDRAWING)) {
      const value = patched[name] ?? (input.type === "datetime-local" ? field.dataset[key] : null) ?? null
      if (value !== input.getAttribute(name)) value === null ? remove(name) : set(name, value)
    }
  }

  // The text and its zone change together. LiveView leaves a focused input's text as it is, so it
  // is replaced here, unless the user is typing: then the zone waits.
  function updateZone() {
    const {gettimeZone: wanted, gettimeValue: text} = field.dataset
    if (zone !== wanted && isFocused() && !isBusy()) input.value = text
    if (["", text, text.replace(/(T.....):00$/, "$1")].includes(input.value)) zone = wanted

    const label = field.querySelector(":scope > .gettime-zone")
    const hidden = hiddenOf(field).find(it => it.name.endsWith("[zone]"))
    if (label.textContent !== zone) label.textContent = zone
    if (hidden.value !== zone) hidden.value = zone
  }

  function patch(name, value) {
    patched[name] = value
    updateAttributes()
  }

  function update() {
    updateZone()
    updateAttributes()
  }

  // Undoing a patch afterwards would be too late, so these attributes are held back.
  input.setAttribute = (name, value) => (name in patched ? patch(name, `${value}`) : set(name, value))
  input.removeAttribute = name => (name in patched ? patch(name, null) : remove(name))
  for (const type of ["keydown", "input"]) input.addEventListener(type, () => (isTyping = true))
  input.addEventListener("blur", () => {
    isTyping &&= isFocused()
    // A patch that removes the input blurs it too.
    queueMicrotask(() => field.contains(input) && update())
  })
  return {field, update}
}

function updateFields() {
  for (const field of document.querySelectorAll("[data-gettime-input]")) {
    const input = inputOf(field)
    if (!input) continue
    if (controls.get(input)?.field !== field) controls.set(input, control(field, input))
    controls.get(input).update()
  }
}

// LiveView posts an input that has its own phx-change alone, so its value carries the hidden inputs.
function packFields({target: form, formData}) {
  for (const input of form.elements) {
    const field = input.hasAttribute("phx-change") && controls.get(input)?.field
    if (!field || !formData.has(input.name)) continue
    const pairs = hiddenOf(field).map(({name, value}) => [name.match(/(\w+)]$/)[1], value])
    formData.set(input.name, `${input.value}?${new URLSearchParams([["_gettime", ""], ...pairs])}`)
  }
}

function watchFields() {
  if (isWatching) return
  isWatching = true
  const attributeFilter = ["data-gettime-zone", ...Object.keys(REDRAWING).map(name => `data-gettime-${name}`), "value"]
  new MutationObserver(updateFields).observe(document, {subtree: true, childList: true, attributeFilter})
  document.addEventListener("formdata", packFields, true)
  updateFields()
}

// Reports the browser's time zone to Gettime.Plug by a cookie, and returns it. From then on, each
// <.local_field> follows a change of zone and has its limits.
export function reportTimezone(cookie = "gettime_timezone") {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone
  const wasUnknown = readCookie(cookie) === null
  writeCookie(cookie, zone)
  isFirstReport ||= wasUnknown && !unsaved.has(cookie)
  watchFields()
  return zone
}

// The server learns the zone only after its first page. A LiveView then renders again by itself, and
// this reloads a page with a time outside one. Call it after reportTimezone or visitorParams.
export function reloadFirstPage() {
  const isStale = [...document.querySelectorAll("time")].some(time => !time.closest("[data-phx-session]"))
  if (isFirstReport && isStale) location.reload()
}

// Returns a function for LiveSocket's `params`, which adds to `params` the browser's zone and what
// the visitor picked. LiveView calls it at each navigation and reconnect.
export function visitorParams(params = {}, {cookie} = {}) {
  reportTimezone(cookie)

  addEventListener("phx:gettime:picked", ({detail}) => {
    for (const key in detail) writeCookie(PICKS[key], detail[key] && String(detail[key]))
  })

  return view => ({
    ...(typeof params === "function" ? params(view) : params),
    timezone: reportTimezone(cookie),
    gettime: {picked: {timezone: readCookie(PICKS.timezone), locale: readCookie(PICKS.locale)}}
  })
}

// Keeps the text of every <.relative_time> current. Returns a function that stops it.
export function keepTimesCurrent() {
  const worded = new WeakMap()

  function refresh() {
    if (document.hidden) return
    const now = Date.now()
    for (const element of document.querySelectorAll("time[data-gettime-relative]")) {
      const key = JSON.stringify([element.dateTime, element.dataset])
      // Past its first minutes, a text is worked out only four times a minute.
      const step = Math.abs(Date.parse(element.dateTime) - now) < 120 * SECOND ? SECOND : 15 * SECOND
      const tick = now - (now % step)
      let last = worded.get(element)
      if (last?.key !== key || last.tick !== tick) {
        const text = element.dataset.gettimeRelative === "recent" ? dueText(element, now) : relativeText(element, now)
        worded.set(element, (last = {key, tick, text}))
      }
      if (last.text && element.textContent !== last.text) element.textContent = last.text
    }
  }

  // Each of LiveView's patches puts back the text that the server last sent.
  const observer = new MutationObserver(refresh)
  observer.observe(document, {subtree: true, childList: true, characterData: true})
  const timer = setInterval(refresh, SECOND)
  document.addEventListener("visibilitychange", refresh)
  refresh()

  return () => {
    observer.disconnect()
    clearInterval(timer)
    document.removeEventListener("visibilitychange", refresh)
  }
}

// The server lists a label's coming texts, each after the time at which it is due.
function dueText({dataset}, now) {
  const texts = dataset.gettimeTexts.split("|").map(entry => entry.split("="))
  return texts.filter(([due]) => Number(due) <= now).pop()?.[1]
}

// The rest chooses a unit and a count as Gettime.from_now/2 does. Times are in milliseconds, and a
// wall clock is the time at which UTC shows the same.

const SECOND = 1000
const DAY = 86400000
const LENGTHS = {
  second: SECOND, minute: 60 * SECOND, hour: DAY / 24, day: DAY,
  week: 7 * DAY, month: 30 * DAY, quarter: 90 * DAY, year: 365 * DAY
}
const LIMITS = {second: 60, minute: 60, hour: 24, day: 7, week: 5, month: 12}
const MONTHS = {month: 1, quarter: 3, year: 12}
const WEEKDAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
const formatters = new Map()

function formatter(kind, locale, options) {
  const key = JSON.stringify([kind, locale, options])
  if (!formatters.has(key)) formatters.set(key, new Intl[kind](locale, options))
  return formatters.get(key)
}

// Null where this browser lacks the zone or the language, so that the server's text stays.
function relativeText({dateTime, dataset}, now) {
  const {gettimeRelative: by, gettimeZone: zone, gettimeLocale: locale, gettimeWidth: style} = dataset
  const {gettimeUnit: forced, gettimeWeekStart: weekStart = "mon", gettimeRound: round} = dataset
  try {
    if (Intl.RelativeTimeFormat.supportedLocalesOf(locale).length === 0) return null
    const isDate = !dateTime.includes("T")
    const then = isDate ? instant(Date.parse(dateTime), zone) : Date.parse(dateTime)
    // A date is counted in whole days, from the start of today.
    const countsDays = isDate && !(LENGTHS[forced] < DAY)
    if (countsDays) now = instant(Math.floor(latestWall(now, zone) / DAY) * DAY, zone)
    const span = {then, now, zone, round, firstDay: Number(weekStart) || WEEKDAYS.indexOf(weekStart.slice(0, 3)) + 1}
    if (span.firstDay === 0) return null

    const onCalendar = unit => by === "calendar" && LENGTHS[unit] >= DAY
    const count = unit => (onCalendar(unit) ? boundaries(span, unit) : elapsed(span, unit))
    const isNear = countsDays && Math.abs(count("day")) <= 1
    const unit = forced ?? (isNear ? "day" : by === "calendar" ? calendarUnit(span) : elapsedUnit(span))
    const amount = Math.abs(count(unit))
    const numeric = onCalendar(unit) || (amount === 0 && !forced) ? "auto" : "always"
    return formatter("RelativeTimeFormat", locale, {style, numeric}).format(then < now ? -amount : amount, unit)
  } catch {
    return null
  }
}

function elapsedUnit(span) {
  const fits = unit => Math.abs(elapsed(span, unit)) < LIMITS[unit]
  // A day of 25 hours is not over after 24.
  if (!fits("hour") && elapsed(span, "day") === 0) return "hour"
  return Object.keys(LIMITS).find(unit => fits(unit) && (unit !== "week" || whole(span, "month") === 0)) ?? "year"
}

function calendarUnit(span) {
  if (boundaries(span, "day") === 0) {
    const unit = elapsedUnit(span)
    return LENGTHS[unit] < DAY ? unit : "hour"
  }
  const fits = unit => Math.abs(boundaries(span, unit)) < LIMITS[unit]
  const inMonth = boundaries(span, "month") === 0
  return ["day", "week", "month"].find(unit => fits(unit) || (unit === "week" && inMonth)) ?? "year"
}

function elapsed(span, unit) {
  if (span.round === "down") return whole(span, unit)
  const sign = Math.sign(span.then - span.now)
  const half = LENGTHS[unit] / 2
  if (Math.abs(span.then - span.now) < half) return 0
  return whole({...span, then: span.then - sign * half}, unit) + sign
}

// Days and longer units count on the wall clock, with 31 days for each month.
function whole({then, now, zone}, unit) {
  if (LENGTHS[unit] < DAY) return Math.trunc((then - now) / LENGTHS[unit])
  const place = time => {
    const date = new Date(latestWall(time, zone))
    if (!MONTHS[unit]) return date.getTime()
    const months = date.getUTCFullYear() * 12 + date.getUTCMonth()
    return (31 * months + date.getUTCDate() - Math.floor(date / DAY)) * DAY + date.getTime()
  }
  return Math.trunc((place(then) - place(now)) / (MONTHS[unit] ? MONTHS[unit] * 31 * DAY : LENGTHS[unit]))
}

// How many starts of a day, week, month, quarter or year lie between the two times.
function boundaries({then, now, zone, firstDay}, unit) {
  const index = time => {
    const date = new Date(latestWall(time, zone))
    if (MONTHS[unit]) return Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / MONTHS[unit])
    // Day 0 was a Thursday, the fourth of its week.
    return Math.floor((Math.floor(date / DAY) + 4 - firstDay) / (LENGTHS[unit] / DAY))
  }
  return index(then) - index(now)
}

function wall(time, timeZone) {
  const name = formatter("DateTimeFormat", "en", {timeZone, timeZoneName: "longOffset"}).format(time)
  const [, sign, hours, minutes, seconds = 0] = name.match(/GMT(\D)(\d+):(\d+)(?::(\d+))?/) ?? [, "+", 0, 0]
  return time + (sign === "+" ? SECOND : -SECOND) * (hours * 3600 + minutes * 60 + Number(seconds))
}

// The wall clock, which stands still while an hour is repeated.
function latestWall(time, zone) {
  const offset = wall(time, zone) - time
  let [before, after] = [instant(time + offset, zone), time]
  if (before === time) return time + offset
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2)
    if (wall(middle, zone) - middle === offset) after = middle
    else before = middle
  }
  return wall(before, zone)
}

// In an overlap the first occurrence, and in a gap the time after it.
function instant(clock, zone) {
  const [early, late] = [clock - DAY, clock + DAY].map(near => clock - (wall(near, zone) - near))
  return wall(early, zone) === clock || wall(late, zone) !== clock ? early : late
}
