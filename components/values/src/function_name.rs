//! The transform functions by name, and how they are related.
//!
//! <https://drafts.csswg.org/css-transforms-1/#transform-primitives>
//! <https://drafts.csswg.org/css-transforms-2/#transform-primitives>

use crate::keyword::keywords;

keywords! {
    pub(crate) enum FunctionName {
        Matrix = b"matrix",
        Matrix3d = b"matrix3d",
        Translate = b"translate",
        TranslateX = b"translateX",
        TranslateY = b"translateY",
        TranslateZ = b"translateZ",
        Translate3d = b"translate3d",
        Scale = b"scale",
        ScaleX = b"scaleX",
        ScaleY = b"scaleY",
        ScaleZ = b"scaleZ",
        Scale3d = b"scale3d",
        Rotate = b"rotate",
        RotateX = b"rotateX",
        RotateY = b"rotateY",
        RotateZ = b"rotateZ",
        Rotate3d = b"rotate3d",
        Skew = b"skew",
        SkewX = b"skewX",
        SkewY = b"skewY",
        Perspective = b"perspective",
    }
}

impl FunctionName {
    /// The simplest primitive that can express this function.
    pub(crate) fn primitive(self) -> Self {
        use FunctionName::*;
        match self {
            TranslateX | TranslateY => Translate,
            ScaleX | ScaleY => Scale,
            TranslateZ | ScaleZ | RotateX | RotateY | RotateZ => self.primitive_3d(),
            _ => self,
        }
    }

    fn primitive_3d(self) -> Self {
        use FunctionName::*;
        match self {
            Translate | TranslateX | TranslateY | TranslateZ => Translate3d,
            Scale | ScaleX | ScaleY | ScaleZ => Scale3d,
            Rotate | RotateX | RotateY | RotateZ => Rotate3d,
            _ => self,
        }
    }

    /// The function that both are converted to for interpolation, if there is one.
    ///
    /// <https://drafts.csswg.org/css-transforms-1/#interpolation-of-transform-functions>
    pub(crate) fn common(self, other: Self) -> Option<Self> {
        let forms = |kind: Self| [kind, kind.primitive(), kind.primitive_3d()];
        forms(self).into_iter().zip(forms(other)).find(|(a, b)| a == b).map(|(kind, _)| kind)
    }
}
