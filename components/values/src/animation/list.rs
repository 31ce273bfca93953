//! Matching two lists function by function.
//!
//! <https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms>

use std::borrow::Cow;

use crate::computed::Transform;
use crate::computed::function::Function;
use crate::function_name::FunctionName;

/// Two functions that share a primitive, with the kind of their result. A pair of SVG rotations
/// about a centre has the kind `Rotate`.
pub(super) type Matched<'a> = (FunctionName, [Cow<'a, Function>; 2]);

/// Pads the shorter list with identities, and splits both after the last pair that matches.
/// Gives those pairs, and what is left of each list if anything is.
pub(super) fn match_lists<'a>(
    from: &'a Transform,
    to: &'a Transform,
) -> (Vec<Matched<'a>>, Option<[Transform; 2]>) {
    let (from, to) = (from.functions(), to.functions());
    let mut pairs = Vec::with_capacity(from.len().max(to.len()));
    loop {
        let index = pairs.len();
        let pair = match (from.get(index), to.get(index)) {
            (Some(a), Some(b)) => [Cow::Borrowed(a), Cow::Borrowed(b)],
            (Some(a), None) => [Cow::Borrowed(a), Cow::Owned(a.identity())],
            (None, Some(b)) => [Cow::Owned(b.identity()), Cow::Borrowed(b)],
            (None, None) => return (pairs, None),
        };
        let Some(kind) = common_kind(&pair[0], &pair[1]) else {
            let rest = |list: &[Function]| Transform::new(list.iter().skip(index).cloned());
            return (pairs, Some([rest(from), rest(to)]));
        };
        pairs.push((kind, pair));
    }
}

fn common_kind(a: &Function, b: &Function) -> Option<FunctionName> {
    match (a, b) {
        (Function::RotateAbout(..), Function::RotateAbout(..)) => Some(FunctionName::Rotate),
        _ => a.kind()?.common(b.kind()?),
    }
}

/// Each function of a pair as a list of its own.
pub(super) fn as_lists(pair: [&Function; 2]) -> [Transform; 2] {
    pair.map(|function| Transform::new([function.clone()]))
}
