//! Finds the `<meta charset>` that stands near the start of most pages.

use encoding_rs::Encoding;

use super::names::Kind;
use super::tokenizer::{Token, Tokenizer};
use crate::load::encoding::for_label;

/// `None` unless the first `meta` that may name an encoding does, with only a plain head before it.
pub(in crate::load) fn declared_encoding(head: &str) -> Option<&'static Encoding> {
    let mut tokens = Tokenizer::new(head)?;
    loop {
        let name = match tokens.next()? {
            Token::StartTag { name, .. } => name.to_ascii_lowercase(),
            Token::End => return None,
            _ => continue,
        };
        let value = |wanted| {
            let mut attributes = tokens.attributes.iter();
            attributes.find(|(own, _)| own.eq_ignore_ascii_case(wanted)).map(|(_, value)| value)
        };
        match Kind::of_html(&name) {
            _ if name == "meta" && value("charset").is_some() => {
                return for_label(value("charset")?);
            }
            Kind::Metadata if value("http-equiv").is_some_and(|it| is_content_type(it)) => {
                return None;
            }
            Kind::Html | Kind::Head | Kind::Metadata => {}
            Kind::RawMetadata(kind) => _ = tokens.raw_text(&name, kind)?,
            _ => return None,
        }
    }
}

fn is_content_type(header: &str) -> bool {
    header.eq_ignore_ascii_case("content-type")
}
