// Reports the browser's time zone to Gettime.Plug, by a cookie, and gives it for LiveView's
// connect params.
export function reportTimezone(cookie = "gettime_timezone") {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone
  const secure = location.protocol === "https:" ? "; secure" : ""
  document.cookie = `${cookie}=${encodeURIComponent(zone)}; path=/; max-age=31536000; samesite=lax${secure}`
  return zone
}
