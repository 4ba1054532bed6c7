//! The default meaning of each zone abbreviation: a fixed offset, in every season.

/// Seconds east of UTC for an abbreviation in lower case.
pub(crate) fn offset(name: &[u8]) -> Option<i32> {
    let minutes = match name {
        b"utc" | b"ut" | b"gmt" | b"z" | b"uct" | b"zulu" | b"wet" | b"azost" => 0,
        b"bst" | b"cet" | b"met" | b"mez" | b"wat" | b"west" => 60,
        b"cest" | b"mest" | b"mesz" | b"eet" | b"cat" | b"sast" => 120,
        b"eest" | b"eat" | b"msk" | b"idt" | b"trt" => 180,
        b"irst" => 210,
        b"gst" | b"msd" | b"azt" => 240,
        b"aft" | b"irdt" => 270,
        b"pkt" | b"uzt" => 300,
        b"ist" => 330,
        b"npt" => 345,
        b"mmt" => 390,
        b"ict" | b"wib" => 420,
        b"awst" | b"hkt" | b"myt" | b"pht" | b"sgt" | b"wita" => 480,
        b"jst" | b"kst" | b"wit" | b"awdt" => 540,
        b"acst" => 570,
        b"aest" | b"chst" | b"pgt" => 600,
        b"acdt" | b"lhst" => 630,
        b"aedt" | b"lhdt" => 660,
        b"nzst" | b"fjt" => 720,
        b"chast" => 765,
        b"nzdt" => 780,
        b"chadt" => 825,
        b"azot" | b"cvt" => -60,
        b"brst" => -120,
        b"ndt" => -150,
        b"adt" | b"art" | b"brt" | b"clst" | b"uyt" => -180,
        b"nst" => -210,
        b"ast" | b"edt" | b"clt" | b"vet" | b"bot" => -240,
        b"est" | b"cdt" | b"cot" | b"pet" => -300,
        b"cst" | b"mdt" => -360,
        b"mst" | b"pdt" => -420,
        b"pst" | b"akdt" => -480,
        b"akst" | b"hdt" | b"hadt" => -540,
        b"hst" | b"hast" => -600,
        b"sst" => -660,
        _ => return None,
    };
    Some(minutes * 60)
}

/// The zone for a North American name that says nothing of the season, in lower case.
pub(crate) fn generic_zone(name: &[u8]) -> Option<&'static str> {
    match name {
        b"et" | b"eastern" => Some("America/New_York"),
        b"ct" | b"central" => Some("America/Chicago"),
        b"mt" | b"mountain" => Some("America/Denver"),
        b"pt" | b"pacific" => Some("America/Los_Angeles"),
        _ => None,
    }
}

/// Seconds east of UTC for a military zone letter in lower case.
pub(crate) fn military_offset(letter: u8) -> Option<i32> {
    let hours = match letter {
        b'a'..=b'i' => i32::from(letter - b'a') + 1,
        b'k'..=b'm' => i32::from(letter - b'k') + 10,
        b'n'..=b'y' => -i32::from(letter - b'n') - 1,
        _ => return None,
    };
    Some(hours * 3600)
}
