//! Puts the steps that paint within their clips and groups.
//!
//! The two do not nest alike. A group holds all descendants of its element, and is opened once. A
//! clip holds only those whose chain of containing blocks leads through its element, and is opened
//! as often as needed. So the clips around a group are applied inside it, step by step, unless
//! nothing in the group can escape them. That is so for a filter, whose blur they must cut off.

use rustc_hash::FxHashMap;

use super::{Draft, PaintStep, Part};
use crate::geometry::order::Item;
use crate::geometry::{Clip, Geometry};
use crate::{Causes, EffectFlags};

struct ClipNode {
    clip: Clip,
    outer: Option<usize>,
    /// How many clips there are from this one outwards.
    depth: usize,
}

/// Where an item stands among clips and groups.
#[derive(Clone, Copy)]
struct Scope {
    /// The innermost clip of the box itself, and that of its content.
    box_clip: Option<usize>,
    content_clip: Option<usize>,
    /// The item of the innermost group, which may be this one.
    group: Option<usize>,
    outer_group: Option<usize>,
    holds_all: bool,
}

/// An open group or piece, or the page.
#[derive(Default)]
struct Frame {
    group: Option<usize>,
    is_piece: bool,
    /// How many clips are in force around the frame.
    outer_clips: usize,
    /// The clips that are open within it, outermost first.
    clips: Vec<usize>,
}

struct Nester<'a> {
    items: &'a [Item],
    scopes: Vec<Scope>,
    clips: Vec<ClipNode>,
    frame: Frame,
    outer_frames: Vec<Frame>,
    steps: Vec<PaintStep>,
}

impl Geometry<'_> {
    pub(super) fn nest(&self, items: &[Item], drafts: Vec<Draft>) -> Vec<PaintStep> {
        let (scopes, clips) = self.scopes(items);
        let (frame, outer_frames, steps) = Default::default();
        let mut nester = Nester { items, scopes, clips, frame, outer_frames, steps };
        drafts.into_iter().for_each(|draft| nester.add(draft));
        nester.enter_group(None);
        nester.enter_clip(None);
        nester.steps
    }

    fn scopes(&self, items: &[Item]) -> (Vec<Scope>, Vec<ClipNode>) {
        let (mut scopes, mut clips) = (Vec::<Scope>::new(), Vec::<ClipNode>::new());
        let mut content_clips = FxHashMap::default();
        let mut narrow = |outer: Option<usize>, clip: Option<Clip>| {
            let Some(clip) = clip else { return outer };
            let depth = outer.map_or(0, |outer| clips[outer].depth) + 1;
            clips.push(ClipNode { clip, outer, depth });
            Some(clips.len() - 1)
        };
        for (index, &Item { target, parent, .. }) in items.iter().enumerate() {
            let block = self.containing_block(target);
            let outer = block.and_then(|block| content_clips.get(&block).copied());
            let element = target.pseudo().is_none().then_some(target.element());
            let box_clip = narrow(outer, element.and_then(|it| self.clip_property(it)));
            let content_clip = narrow(box_clip, element.and_then(|it| self.clip(it)));
            content_clips.extend(element.zip(content_clip));

            let effects = self.engine.effects(target);
            let outer_group = parent.and_then(|parent| scopes[parent].group);
            let is_group = effects.stacking_causes().intersects(Causes::GROUPING);
            let group = if is_group { Some(index) } else { outer_group };
            let holds_all =
                effects.flags().intersects(EffectFlags::CONTAINS_FIXED | EffectFlags::SVG_CONTENT);
            scopes.push(Scope { box_clip, content_clip, group, outer_group, holds_all });
        }
        (scopes, clips)
    }
}

impl Nester<'_> {
    fn add(&mut self, draft: Draft) {
        match draft {
            Draft::Paint(index, part) => {
                let (scope, target) = (self.scopes[index], self.items[index].target);
                let (clip, step) = match part {
                    Part::Background => (scope.box_clip, PaintStep::Background(target)),
                    Part::Content => (scope.content_clip, PaintStep::Content(target)),
                    Part::Outline => (scope.box_clip, PaintStep::Outline(target)),
                };
                self.enter_group(scope.group);
                self.enter_clip(clip);
                self.steps.push(step);
            }
            Draft::BeginPiece { context, polygon } => {
                self.enter_group(self.scopes[context].group);
                self.enter_clip(None);
                self.push(PaintStep::PushPiece(polygon), self.frame.group, true);
            }
            Draft::EndPiece => while !self.pop() {},
            Draft::Unsplit(context) => {
                self.steps.push(PaintStep::UnsplitPlanes(self.items[context].target));
            }
            Draft::Context(_) => {}
        }
    }

    /// Closes and opens groups until `group` is the innermost.
    fn enter_group(&mut self, mut group: Option<usize>) {
        // An ancestor comes before its descendants among the items, so the later one is not shared.
        let mut missing = Vec::new();
        while group != self.frame.group {
            match group.filter(|_| group > self.frame.group) {
                Some(index) => {
                    missing.push(index);
                    group = self.scopes[index].outer_group;
                }
                None => _ = self.pop(),
            }
        }
        for index in missing.into_iter().rev() {
            let scope = self.scopes[index];
            self.enter_clip(scope.box_clip.filter(|_| scope.holds_all));
            self.push(PaintStep::PushGroup(self.items[index].target), Some(index), false);
        }
    }

    /// Closes and opens clips within the current frame until `clip` is the innermost.
    fn enter_clip(&mut self, mut clip: Option<usize>) {
        let Frame { outer_clips, clips: open, .. } = &mut self.frame;
        let (mut missing, mut shared) = (Vec::new(), 0);
        while let Some(index) = clip.filter(|&index| self.clips[index].depth > *outer_clips) {
            let position = self.clips[index].depth - *outer_clips - 1;
            if open.get(position) == Some(&index) {
                shared = position + 1;
                break;
            }
            missing.push(index);
            clip = self.clips[index].outer;
        }
        self.steps.extend(open.drain(shared..).map(|_| PaintStep::Pop));
        for index in missing.into_iter().rev() {
            self.steps.push(PaintStep::PushClip(Box::new(self.clips[index].clip)));
            open.push(index);
        }
    }

    fn push(&mut self, step: PaintStep, group: Option<usize>, is_piece: bool) {
        let outer_clips = self.frame.outer_clips + self.frame.clips.len();
        let frame = Frame { group, is_piece, outer_clips, clips: Vec::new() };
        self.outer_frames.push(std::mem::replace(&mut self.frame, frame));
        self.steps.push(step);
    }

    /// Closes the current frame, and tells whether that was a piece or the page.
    fn pop(&mut self) -> bool {
        self.enter_clip(None);
        let Some(outer) = self.outer_frames.pop() else { return true };
        self.steps.push(PaintStep::Pop);
        std::mem::replace(&mut self.frame, outer).is_piece
    }
}
