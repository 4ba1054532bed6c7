//! Compares words without regard to how they are typed.

/// What follows `name` in `text`. Letter case, the kind of space and a closing dot do not count.
#[inline]
pub(crate) fn strip_name<'t>(text: &'t str, name: &str) -> Option<&'t str> {
    if let (Some(first), Some(wanted)) = (text.bytes().next(), name.bytes().next())
        && (first | wanted).is_ascii()
        && !first.eq_ignore_ascii_case(&wanted)
    {
        return None;
    }
    let bare = name.strip_suffix('.').unwrap_or(name);
    let mut rest = text.chars();
    for wanted in bare.chars() {
        if !rest.next().is_some_and(|found| found == wanted || fold(found) == fold(wanted)) {
            return None;
        }
    }
    let rest = rest.as_str();
    Some(rest.strip_prefix('.').filter(|_| bare.len() < name.len()).unwrap_or(rest))
}

/// One form for a letter's cases. Going by way of upper case also joins the Turkish i's and the
/// Greek sigmas.
pub(crate) fn fold(letter: char) -> char {
    match letter {
        _ if letter.is_whitespace() => ' ',
        _ if letter.is_ascii() => letter.to_ascii_lowercase(),
        _ => letter.to_uppercase().flat_map(char::to_lowercase).next().unwrap_or(letter),
    }
}
