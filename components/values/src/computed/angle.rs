//! A computed angle.

use crate::serialize::{Css, ToCss};
use crate::unit::Unit;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Degrees(pub(crate) f64);

impl ToCss for Degrees {
    fn to_css(&self, css: &mut Css) {
        css.dimension(self.0, Unit::Deg);
    }
}
