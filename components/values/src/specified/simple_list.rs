//! A shortcut for the usual `transform` value: functions with literal arguments and nothing else.
//!
//! It reads bytes instead of tokens, which takes a fraction of the time. At anything it does not
//! know (a comment, an escape, a math function, an error) it gives up, and the full parser decides.

use super::signature::Signature;
use super::transform::Transform;
use crate::function_name::FunctionName;
use crate::keyword::Keyword;
use crate::scanner::Scanner;
use crate::serialize::finite;
use crate::unit::Unit;

#[inline]
pub(super) fn scan(text: &str) -> Option<Transform> {
    let mut scanner = Scanner::new(text);
    let mut list = Transform::default();
    scanner.skip_whitespace();
    loop {
        let kind =
            FunctionName::from_css_name(scanner.take_while(|byte| byte.is_ascii_alphanumeric()))?;
        scan_arguments(&mut scanner, kind, &mut list)?;
        scanner.skip_whitespace();
        if scanner.is_at_end() {
            return Some(list);
        }
    }
}

#[inline]
fn scan_arguments(
    scanner: &mut Scanner<'_>,
    kind: FunctionName,
    list: &mut Transform,
) -> Option<()> {
    let signature = Signature::of(kind);
    let mut separator = b'(';
    for (index, grammar) in signature.parameters.iter().enumerate() {
        scanner.eat(separator).then_some(())?;
        separator = b',';
        scanner.skip_whitespace();
        let value = finite(scanner.number()?);
        let unit = scanner.take_while(|byte| byte.is_ascii_alphabetic() || byte == b'%');
        list.push_argument(grammar.accept(value, Unit::from_css_name(unit)?).ok()?);
        scanner.skip_whitespace();
        if scanner.eat(b')') {
            list.push_call(kind, index + 1);
            return (index + 1 >= signature.required).then_some(());
        }
    }
    None
}
