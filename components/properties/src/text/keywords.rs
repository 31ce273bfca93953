//! The values that are single keywords.

use crate::value::keywords;

keywords! {
    /// A value of [`text-align`](https://drafts.csswg.org/css-text-3/#text-align-property). The
    /// `-webkit-` ones also align child blocks, as HTML's `center` and `align` do.
    pub enum TextAlign {
        Start = "start",
        End = "end",
        Left = "left",
        Right = "right",
        Center = "center",
        Justify = "justify",
        WebkitLeft = "-webkit-left",
        WebkitRight = "-webkit-right",
        WebkitCenter = "-webkit-center",
    }
}

keywords! {
    /// A value of [`white-space-collapse`](https://drafts.csswg.org/css-text-4/#white-space-collapsing).
    pub enum WhiteSpaceCollapse {
        Collapse = "collapse",
        Preserve = "preserve",
        PreserveBreaks = "preserve-breaks",
        BreakSpaces = "break-spaces",
    }
}

keywords! {
    /// A value of [`text-wrap-mode`](https://drafts.csswg.org/css-text-4/#text-wrap-mode).
    pub enum TextWrapMode {
        Wrap = "wrap",
        Nowrap = "nowrap",
    }
}

keywords! {
    /// A value of [`text-wrap-style`](https://drafts.csswg.org/css-text-4/#text-wrap-style).
    pub enum TextWrapStyle {
        Auto = "auto",
        Balance = "balance",
        Pretty = "pretty",
        Stable = "stable",
    }
}

keywords! {
    /// A value of [`text-transform`](https://drafts.csswg.org/css-text-3/#text-transform-property).
    pub enum TextTransform {
        None = "none",
        Capitalize = "capitalize",
        Uppercase = "uppercase",
        Lowercase = "lowercase",
    }
}

keywords! {
    /// A value of [`overflow-wrap`](https://drafts.csswg.org/css-text-3/#overflow-wrap-property).
    pub enum OverflowWrap {
        Normal = "normal",
        BreakWord = "break-word",
        Anywhere = "anywhere",
    }
}

keywords! {
    /// A value of [`word-break`](https://drafts.csswg.org/css-text-4/#word-break-property).
    pub enum WordBreak {
        Normal = "normal",
        BreakAll = "break-all",
        KeepAll = "keep-all",
        BreakWord = "break-word",
        AutoPhrase = "auto-phrase",
    }
}

keywords! {
    /// A value of [`line-break`](https://drafts.csswg.org/css-text-3/#line-break-property).
    pub enum LineBreak {
        Auto = "auto",
        Loose = "loose",
        Normal = "normal",
        Strict = "strict",
        Anywhere = "anywhere",
    }
}

keywords! {
    /// A value of [`hyphens`](https://drafts.csswg.org/css-text-3/#hyphens-property).
    pub enum Hyphens {
        Manual = "manual",
        None = "none",
        Auto = "auto",
    }
}

keywords! {
    /// A value of [`text-overflow`](https://drafts.csswg.org/css-overflow-3/#text-overflow).
    pub enum TextOverflow {
        Clip = "clip",
        Ellipsis = "ellipsis",
    }
}

keywords! {
    /// A value of [`unicode-bidi`](https://drafts.csswg.org/css-writing-modes-4/#unicode-bidi).
    pub enum UnicodeBidi {
        Normal = "normal",
        Embed = "embed",
        Isolate = "isolate" | "-webkit-isolate",
        BidiOverride = "bidi-override",
        IsolateOverride = "isolate-override" | "-webkit-isolate-override",
        Plaintext = "plaintext" | "-webkit-plaintext",
    }
}

keywords! {
    /// A value of `-webkit-box-orient`, without which `-webkit-line-clamp` has no effect.
    pub enum BoxOrient {
        Horizontal = "horizontal" | "inline-axis",
        Vertical = "vertical" | "block-axis",
    }
}

keywords! {
    /// A value of [`dominant-baseline`](https://drafts.csswg.org/css-inline-3/#dominant-baseline-property)
    /// or `alignment-baseline`.
    pub enum Baseline {
        Auto = "auto" | "baseline" | "no-change" | "reset-size" | "use-script",
        Alphabetic = "alphabetic",
        Ideographic = "ideographic",
        Middle = "middle",
        Central = "central",
        Mathematical = "mathematical",
        Hanging = "hanging",
        TextBeforeEdge = "text-before-edge" | "before-edge",
        TextAfterEdge = "text-after-edge" | "after-edge",
    }
}
