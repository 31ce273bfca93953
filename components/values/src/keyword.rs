//! Enums whose variants are CSS identifiers.

/// An enum with a CSS name for each variant.
pub(crate) trait Keyword: Copy + 'static {
    const VARIANTS: &'static [Self];

    fn css_name(self) -> &'static str;

    /// Matches the canonical spelling only, which is what nearly all input uses.
    fn from_exact_name(name: &[u8]) -> Option<Self>;

    /// Matches in any ASCII case.
    #[inline]
    fn from_css_name(name: impl AsRef<[u8]>) -> Option<Self> {
        let name = name.as_ref();
        let is_named = |variant: &Self| variant.css_name().as_bytes().eq_ignore_ascii_case(name);
        Self::from_exact_name(name).or_else(|| Self::VARIANTS.iter().copied().find(is_named))
    }
}

/// Declares an enum and its [`Keyword`] implementation from `Variant = b"name"` lines.
macro_rules! keywords {
    (
        $(#[$meta:meta])*
        $visibility:vis enum $name:ident {
            $($(#[$variant_meta:meta])* $variant:ident = $text:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $name {
            $($(#[$variant_meta])* $variant,)+
        }

        impl $crate::keyword::Keyword for $name {
            const VARIANTS: &'static [Self] = &[$(Self::$variant),+];

            #[inline]
            fn css_name(self) -> &'static str {
                match self {
                    $(Self::$variant => const { $crate::keyword::ascii($text) },)+
                }
            }

            #[inline]
            fn from_exact_name(name: &[u8]) -> Option<Self> {
                match name {
                    $($text => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }
    };
}
pub(crate) use keywords;

/// Names are written as byte strings because a `match` on those compiles to a decision tree.
pub(crate) const fn ascii(name: &'static [u8]) -> &'static str {
    match std::str::from_utf8(name) {
        Ok(name) => name,
        Err(_) => panic!("keywords are ASCII"),
    }
}
