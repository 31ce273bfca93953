//! The units of CSS Values 4 and what each is worth.
//!
//! <https://drafts.csswg.org/css-values-4/#lengths>
//! <https://drafts.csswg.org/css-values-4/#other-units>

use std::f64::consts::PI;

use crate::Context;
use crate::keyword::keywords;

const PX_PER_INCH: f64 = 96.0;
const PX_PER_CM: f64 = PX_PER_INCH / 2.54;
/// What `100%` and `100vw` are a hundred of.
pub(crate) const HUNDRED: f64 = 100.0;

keywords! {
    pub(crate) enum Unit {
        Number = b"", Percent = b"%",
        Px = b"px", Cm = b"cm", Mm = b"mm", Q = b"q", In = b"in", Pt = b"pt", Pc = b"pc",
        Em = b"em", Ex = b"ex", Ch = b"ch", Cap = b"cap", Ic = b"ic", Lh = b"lh",
        Rem = b"rem", Rex = b"rex", Rch = b"rch", Rcap = b"rcap", Ric = b"ric", Rlh = b"rlh",
        Vw = b"vw", Vh = b"vh", Vi = b"vi",
        Vb = b"vb", Vmin = b"vmin", Vmax = b"vmax",
        Svw = b"svw", Svh = b"svh", Svi = b"svi",
        Svb = b"svb", Svmin = b"svmin", Svmax = b"svmax",
        Lvw = b"lvw", Lvh = b"lvh", Lvi = b"lvi",
        Lvb = b"lvb", Lvmin = b"lvmin", Lvmax = b"lvmax",
        Dvw = b"dvw", Dvh = b"dvh", Dvi = b"dvi",
        Dvb = b"dvb", Dvmin = b"dvmin", Dvmax = b"dvmax",
        Cqw = b"cqw", Cqh = b"cqh", Cqi = b"cqi",
        Cqb = b"cqb", Cqmin = b"cqmin", Cqmax = b"cqmax",
        Deg = b"deg", Grad = b"grad", Rad = b"rad", Turn = b"turn",
        S = b"s", Ms = b"ms", Hz = b"hz", Khz = b"khz",
        Dppx = b"dppx", X = b"x", Dpi = b"dpi", Dpcm = b"dpcm",
    }
}

impl Unit {
    /// The unit that this one is converted to when it is computed.
    #[inline]
    pub(crate) fn canonical(self) -> Self {
        use Unit::*;
        match self {
            Number | Percent => self,
            Deg | Grad | Rad | Turn => Deg,
            S | Ms => S,
            Hz | Khz => Hz,
            Dppx | X | Dpi | Dpcm => Dppx,
            _ => Px,
        }
    }

    /// How many canonical units this one is, if that is the same everywhere.
    #[inline]
    pub(crate) fn fixed_size(self) -> Option<f64> {
        use Unit::*;
        Some(match self {
            Number | Px | Deg | S | Hz | Dppx | X => 1.0,
            Cm => PX_PER_CM,
            Mm => PX_PER_CM / 10.0,
            Q => PX_PER_CM / 40.0,
            In => PX_PER_INCH,
            Pt => PX_PER_INCH / 72.0,
            Pc => PX_PER_INCH / 6.0,
            Grad => 360.0 / 400.0,
            Rad => 180.0 / PI,
            Turn => 360.0,
            Ms => 1e-3,
            Khz => 1e3,
            Dpi => 1.0 / PX_PER_INCH,
            Dpcm => 1.0 / PX_PER_CM,
            _ => return None,
        })
    }

    /// Converts to the canonical unit. A percentage becomes a fraction of one.
    #[inline]
    pub(crate) fn compute(self, value: f64, context: &Context) -> f64 {
        use Unit::*;
        let Context { font, root_font, viewport, container_sizes, zoom, is_vertical } = context;
        let value = if *zoom != 1.0 && self.canonical() == Px { value * zoom } else { value };
        // The axes are width, height, inline and block.
        let physical = |axis: usize| usize::from((axis % 2 == 1) != (axis >= 2 && *is_vertical));
        let of_viewport = |axis| [viewport.width, viewport.height][physical(axis)];
        // <https://drafts.csswg.org/css-conditional-5/#container-lengths>
        let container =
            |axis| container_sizes[physical(axis)].map_or_else(|| of_viewport(axis), f64::from);
        let percent_of = |whole: f64| value * whole / HUNDRED;
        match self {
            Percent => percent_of(1.0),
            Em => value * font.size,
            Ex => value * font.x_height,
            Ch => value * font.zero_advance,
            Cap => value * font.cap_height,
            Ic => value * font.ideograph_advance,
            Lh => value * font.line_height,
            Rem => value * root_font.size,
            Rex => value * root_font.x_height,
            Rch => value * root_font.zero_advance,
            Rcap => value * root_font.cap_height,
            Ric => value * root_font.ideograph_advance,
            Rlh => value * root_font.line_height,
            Vw | Svw | Lvw | Dvw => percent_of(viewport.width),
            Vh | Svh | Lvh | Dvh => percent_of(viewport.height),
            Vi | Svi | Lvi | Dvi => percent_of(of_viewport(2)),
            Vb | Svb | Lvb | Dvb => percent_of(of_viewport(3)),
            Cqw => percent_of(container(0)),
            Cqh => percent_of(container(1)),
            Cqi => percent_of(container(2)),
            Cqb => percent_of(container(3)),
            Cqmin => percent_of(container(2).min(container(3))),
            Cqmax => percent_of(container(2).max(container(3))),
            Vmin | Svmin | Lvmin | Dvmin => percent_of(viewport.width.min(viewport.height)),
            Vmax | Svmax | Lvmax | Dvmax => percent_of(viewport.width.max(viewport.height)),
            _ => value * self.fixed_size().unwrap_or(1.0),
        }
    }
}
