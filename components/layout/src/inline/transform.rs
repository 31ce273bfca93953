//! <https://drafts.csswg.org/css-text-3/#text-transform-property>

use std::borrow::Cow;

use swivel_properties::text::TextTransform;

use super::TextStyle;

/// `before` is the character that precedes `text` in its paragraph.
pub(crate) fn transform_text<'a>(
    text: &'a str,
    style: &TextStyle,
    before: Option<char>,
) -> Cow<'a, str> {
    let is_turkic = style.is_in_language("tr") || style.is_in_language("az");
    Cow::Owned(match style.transform {
        TextTransform::Uppercase if is_turkic => text.replace('i', "İ").to_uppercase(),
        TextTransform::Uppercase if style.is_in_language("el") => {
            text.to_uppercase().chars().map(without_tonos).collect()
        }
        TextTransform::Uppercase => text.to_uppercase(),
        TextTransform::Lowercase if is_turkic => {
            text.replace('I', "ı").replace('İ', "i").to_lowercase()
        }
        TextTransform::Lowercase => text.to_lowercase(),
        TextTransform::Capitalize => capitalize(text, before),
        _ => return Cow::Borrowed(text),
    })
}

/// Greek in capitals has no accents.
fn without_tonos(letter: char) -> char {
    let plain = "ΆΈΉΊΌΎΏ".chars().zip("ΑΕΗΙΟΥΩ".chars()).find(|(accented, _)| *accented == letter);
    plain.map_or(letter, |(_, plain)| plain)
}

fn capitalize(text: &str, before: Option<char>) -> String {
    let mut is_in_word = before.is_some_and(char::is_alphanumeric);
    let mut result = String::with_capacity(text.len());
    for character in text.chars() {
        let capital = Some(character.to_uppercase()).filter(|it| !is_in_word && it.len() == 1);
        result.push(capital.and_then(|mut capital| capital.next()).unwrap_or(character));
        let stays_in_word = matches!(character, '\'' | '’' | '\u{ad}' | '\u{300}'..='\u{36f}');
        is_in_word = character.is_alphanumeric() || character == '_' || is_in_word && stays_in_word;
    }
    result
}
