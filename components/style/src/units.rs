//! A quick look at a value's text for the units that make it depend on more than the font's size.

/// Each errs only toward yes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct RareUnits {
    /// A viewport unit, or a container unit, which falls back to the viewport.
    pub(crate) viewport: bool,
    /// A unit that needs a font's metrics, such as `ch`.
    pub(crate) font_metrics: bool,
}

impl RareUnits {
    pub(crate) fn of(text: &str) -> Self {
        let (mut found, mut rest) = (Self::default(), text.as_bytes());
        while let Some(digit) = rest.iter().position(u8::is_ascii_digit) {
            rest = &rest[digit + 1..];
            if let [b'a'..=b'z' | b'A'..=b'Z' | b'\\', ..] = rest
                && !rest.starts_with(b"px")
            {
                found.viewport |= may_be_of_viewport(rest);
                found.font_metrics |= may_be_of_font(rest);
            }
        }
        found
    }
}

/// Those units have `v` first, as in `vw`, or `v` or `q` second, as in `dvh` and `cqi`.
fn may_be_of_viewport(unit: &[u8]) -> bool {
    matches!(unit, [b'v' | b'V' | b'\\', ..] | [_, b'v' | b'V' | b'q' | b'Q' | b'\\', ..])
}

fn may_be_of_font(unit: &[u8]) -> bool {
    const UNITS: [&[u8]; 10] =
        [b"ex", b"ch", b"cap", b"ic", b"lh", b"rex", b"rch", b"rcap", b"ric", b"rlh"];
    if !matches!(unit[0].to_ascii_lowercase(), b'c' | b'e' | b'i' | b'l' | b'r' | b'\\') {
        return false;
    }
    let length = unit.iter().take(5).take_while(|byte| byte.is_ascii_alphanumeric()).count();
    // An escaped letter may spell any unit.
    matches!(unit[length..], [b'\\', b'0' | b'4'..=b'7' | b'g'..=b'z' | b'G'..=b'Z', ..])
        || UNITS.iter().any(|known| unit[..length].eq_ignore_ascii_case(known))
}

#[cfg(test)]
mod tests {
    use super::RareUnits;

    #[test]
    fn each_kind_of_unit_is_found_after_usual_ones() {
        let kinds = [
            ("px em rem deg s ms % pt", [false, false]),
            ("vw VH vmin svi lvb dVmax cqw CQmin", [true, false]),
            ("ex CH cap ic lh rex rch rcap ric rLH", [false, true]),
            (r"\76w \63h c\68", [true, true]),
        ];
        for (units, [viewport, font_metrics]) in kinds {
            for unit in units.split(' ') {
                let found = RareUnits::of(&format!("calc(10px + 1.5{unit})"));
                assert_eq!(found, RareUnits { viewport, font_metrics }, "{unit}");
            }
        }
    }
}
