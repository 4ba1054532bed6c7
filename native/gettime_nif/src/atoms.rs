//! Every atom that crosses the boundary. They are all created together, at load.

use rustler::{Atom, OwnedEnv};
use std::sync::OnceLock;

/// Unlike Rustler's macro, this gives all the atoms for one check that they exist.
macro_rules! atoms {
    ($($name:ident $(= $text:literal)?),* $(,)?) => {
        pub struct Atoms {
            $(pub $name: Atom),*
        }

        #[inline(always)]
        pub fn atoms() -> &'static Atoms {
            static ATOMS: OnceLock<Atoms> = OnceLock::new();
            ATOMS.get_or_init(|| {
                OwnedEnv::new().run(|env| {
                    // Only a name of more than 255 letters is refused.
                    let make = |name| Atom::from_str(env, name).unwrap_or(rustler::types::atom::nil());
                    Atoms { $($name: make([$($text,)? stringify!($name)][0])),* }
                })
            })
        }
    };
}

atoms! {
    ok, error, nil, assumed, unloaded, uncompiled, unprepared, as_datetime, as_utc,
    true_ = "true",

    // Structs
    struct_ = "__struct__",
    date_struct = "Elixir.Date",
    time_struct = "Elixir.Time",
    naive_struct = "Elixir.NaiveDateTime",
    datetime_struct = "Elixir.DateTime",
    tag = "$gettime",
    iso = "Elixir.Calendar.ISO",
    calendar, time_zone, zone_abbr, utc_offset, std_offset,

    // Units
    microsecond, millisecond, second, minute, hour, day, week, month, quarter, year,

    // Options
    db_timezone, default_db_timezone, timezone, now, date_order, locale, ambient_locale, typed,
    ambient_timezone, settled, stores_utc, custom_formats, keep_nil, prepared, unit, forced_unit,
    disambiguate, dates, relative, pivot_year, week_start,
    fiscal_year_start, next_weekday, round_up, assume_date, assume_time, hour_cycle, width,
    by, abbreviations, markers, syntax, month_names, abbreviated_month_names, day_of_week_names,
    abbreviated_day_of_week_names, am_pm_names, preferred_datetime, preferred_date, preferred_time,
    as_ = "as",

    // Their values
    earlier, later, reject, auto, mdy, dmy, ymd, filetime, ticks, strict, local, next_week, last, h12, h23,
    short, medium, long, full, narrow, skeleton, timex, date, time, naive, datetime,
    none, newest, bundled, system, gap, ambiguous, rtl,

    // Reasons
    unexpected_input, invalid_date, invalid_time, conflict, missing_date, missing_time,
    ambiguous_date, out_of_range, invalid_unix_time, too_long, invalid_timezone,
    time_zone_not_found, invalid_format, invalid_locale, unsupported_value, invalid_zone_data,
    invalid_step,

    // Fields of strptime
    year_2_digit, century, iso_year, iso_year_2_digit, day_of_year, iso_week, week_from_sunday,
    week_from_monday, day_of_week, hour_12, am_pm, am, pm, zone_offset, zone_name, epoch,
}

/// The value that stands beside a term's atom, or `None`.
macro_rules! choose {
    ($term:expr, { $($atom:ident => $value:expr),* $(,)? }) => {{
        let (word, atoms) = ($crate::raw::Word::from($term), $crate::atoms::atoms());
        $(if word == atoms.$atom.into() { Some($value) } else)* { None }
    }};
}

pub(crate) use choose;
