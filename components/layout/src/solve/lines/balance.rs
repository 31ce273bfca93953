//! Moves line breaks so that lines come out more even, without changing how many there are.
//!
//! <https://drafts.csswg.org/css-text-4/#text-wrap-style>
//!
//! The best breaks are those with the least sum of the squares of the room left on each line. The
//! limits and the penalty are those that give Chromium's results.

use swivel_properties::text::TextWrapStyle;

use super::piece::{Advance, Piece, TOLERANCE, Wrap};
use crate::tree::BoxTree;

const MOST_BALANCED_LINES: usize = 6;
/// `pretty` changes only so many lines at the end.
const MOST_PRETTY_LINES: usize = 4;
/// What a last line of a single word costs.
const ORPHAN_PENALTY: f32 = 10_000.0;
/// Bounds the search, whose time is quadratic in the number of pieces.
const MOST_PIECES: usize = 1024;

/// Text between forced breaks, and the lines that filling each in turn has given.
pub(super) struct Paragraph<'p, 'a> {
    pub(super) tree: &'a BoxTree,
    pub(super) pieces: &'p [Piece<'a>],
    /// Where each line starts, and then where the last one ends.
    pub(super) bounds: Vec<usize>,
    pub(super) width: f32,
    /// That of the first line.
    pub(super) indent: f32,
}

impl Paragraph<'_, '_> {
    /// Where each line should end.
    pub(super) fn improve(mut self, style: TextWrapStyle) -> Vec<usize> {
        let (lines, balances) = (self.bounds.len() - 1, style == TextWrapStyle::Balance);
        let first = if balances { 0 } else { lines.saturating_sub(MOST_PRETTY_LINES) };
        let applies = lines > 1
            && if balances { lines <= MOST_BALANCED_LINES } else { self.ends_in_orphan() };
        if applies && let Some(ends) = self.best_ends(first, balances) {
            self.bounds.splice(first + 1.., ends);
        }
        self.bounds.split_off(1)
    }

    fn ends_in_orphan(&self) -> bool {
        let [.., start, end] = self.bounds[..] else { return false };
        let (line, mut advance) = (&self.pieces[start..end], Advance::default());
        line.iter().for_each(|piece| _ = advance.add(self.tree, piece));
        line.iter().skip(1).all(|piece| piece.wrap != Wrap::Yes)
            && advance.width() < self.width / 3.0
    }

    /// The best ends for the lines from `first` on. `None` if some word fits on no line.
    fn best_ends(&self, first: usize, counts_last_line: bool) -> Option<Vec<usize>> {
        let (start, end, lines) =
            (self.bounds[first], *self.bounds.last()?, self.bounds.len() - 1 - first);
        if end - start > MOST_PIECES {
            return None;
        }
        let last_word = (start..end).rfind(|&index| self.pieces[index].wrap == Wrap::Yes);
        // For each number of lines and each position: their least cost, and where the last starts.
        let mut best = vec![vec![(f32::INFINITY, 0); end - start + 1]; lines + 1];
        best[0][0].0 = 0.0;
        for from in
            (start..end).filter(|&from| from == start || self.pieces[from].wrap == Wrap::Yes)
        {
            for (to, free) in self.lines_from(from, end) {
                let mut cost = if to < end || counts_last_line { free * free } else { 0.0 };
                cost += if to == end && Some(from) == last_word { ORPHAN_PENALTY } else { 0.0 };
                for count in 1..=lines {
                    let total = best[count - 1][from - start].0 + cost;
                    if total <= best[count][to - start].0 {
                        best[count][to - start] = (total, from);
                    }
                }
            }
        }
        let mut ends = vec![end];
        for count in (2..=lines).rev() {
            let (cost, from) = best[count][ends[0] - start];
            ends.insert(0, cost.is_finite().then_some(from)?);
        }
        Some(ends)
    }

    /// Each end at which a line from `from` fits, with the room that it leaves.
    fn lines_from(&self, from: usize, end: usize) -> impl Iterator<Item = (usize, f32)> {
        let mut advance = Advance::new(if from == self.bounds[0] { self.indent } else { 0.0 });
        let lines = (from + 1..=end).map(move |to| {
            advance.add(self.tree, &self.pieces[to - 1]);
            (to, advance)
        });
        let fitting = lines.take_while(|(_, advance)| advance.width() <= self.width + TOLERANCE);
        fitting.filter_map(move |(to, advance)| {
            let width = match to == end {
                true => advance.width(),
                false if self.pieces[to].wrap == Wrap::Yes && advance.has_content => {
                    advance.width_at_wrap(self.tree, &self.pieces[from..to])
                }
                false => return None,
            };
            (width <= self.width + TOLERANCE).then_some((to, self.width - width))
        })
    }
}
