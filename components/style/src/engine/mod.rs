//! The engine: sheets and a device in, styles out, kept up to date as the tree changes.

mod animate;
mod animated;
mod damage;
mod invalidate;
mod pass;
mod restyle;
mod store;
mod timeline;
mod trace;

use std::sync::Arc;

pub use damage::Damage;
pub use restyle::Restyle;
use rustc_hash::FxHashSet;
pub use trace::{Animator, Fate, Influence, TracedAnimation, TracedDeclaration};

use self::animate::Animations;
use self::store::Store;
use crate::cascade::RuleIndex;
use crate::declaration::CustomName;
use crate::selector::Marks;
use crate::{ComputedStyle, Device, Diagnostic, Effects, Registry, Stylesheet, Target};

bitflags::bitflags! {
    /// What the next restyle must redo for the document as a whole.
    #[derive(Clone, Copy, Debug, Default)]
    struct Stale: u8 {
        const INDEX = 1 << 0;
        const VIEWPORT = 1 << 1;
        const EVERYTHING = 1 << 2;
        const TIMELINE = 1 << 3;
    }
}

/// The styles of one document.
///
/// Give it sheets, call [`restyle`](Self::restyle), and read [`style`](Self::style) and
/// [`effects`](Self::effects). After that, tell it of each change to the tree; the next restyle
/// redoes only what those can affect.
#[derive(Debug)]
pub struct Engine {
    registry: Arc<Registry>,
    device: Device,
    sheets: Vec<Stylesheet>,
    /// The custom properties that the host or an attribute refers to.
    wanted: FxHashSet<CustomName>,
    /// The rules that the current styles were computed with.
    index: RuleIndex,
    stale: Stale,
    store: Store,
    marks: Marks,
    animations: Animations,
    /// Those that wait for the next restyle to report them.
    diagnostics: Vec<Diagnostic>,
}

impl Engine {
    /// An engine with only the built-in user-agent sheet, which sets `display`, font sizes and the
    /// origin of SVG elements.
    pub fn new(registry: impl Into<Arc<Registry>>, device: Device) -> Self {
        let wanted = FxHashSet::default();
        Self {
            registry: registry.into(),
            index: RuleIndex::new(&[], &device, &wanted),
            device,
            sheets: Vec::new(),
            wanted,
            stale: Stale::EVERYTHING,
            store: Store::default(),
            marks: Marks::default(),
            animations: Animations::default(),
            diagnostics: Vec::new(),
        }
    }

    /// The properties that it cascades, which sheets must be parsed with.
    pub fn registry(&self) -> &Arc<Registry> {
        &self.registry
    }

    /// The device.
    pub fn device(&self) -> &Device {
        &self.device
    }

    /// Changes the viewport or another trait of the device.
    pub fn set_device(&mut self, device: Device) {
        self.stale |= Stale::INDEX;
        if device.viewport() != self.device.viewport() {
            self.stale |= Stale::VIEWPORT;
        }
        if !device.measures_like(&self.device) {
            self.stale |= Stale::EVERYTHING;
        }
        self.device = device;
    }

    /// The sheets, in cascade order.
    pub fn sheets(&self) -> &[Stylesheet] {
        &self.sheets
    }

    /// Adds a sheet after the others.
    pub fn add_sheet(&mut self, sheet: Stylesheet) {
        self.sheets.push(sheet);
        self.stale |= Stale::INDEX;
    }

    /// Replaces the sheets. Only elements that an added or removed rule may match are styled again.
    pub fn set_sheets(&mut self, sheets: impl IntoIterator<Item = Stylesheet>) {
        let old = std::mem::replace(&mut self.sheets, sheets.into_iter().collect());
        if old.len() != self.sheets.len()
            || !old.iter().zip(&self.sheets).all(|(old, new)| old.is(new))
        {
            self.stale |= Stale::INDEX;
        }
    }

    /// Has the custom property `name` computed from the next restyle on, for
    /// [`ComputedStyle::custom_property`].
    pub fn watch_custom_property(&mut self, name: &str) {
        self.want(name.into());
    }

    /// The style as of the last restyle, animations included.
    ///
    /// A pseudo-element has one only if a rule gives it `content` or a transform property.
    pub fn style(&self, target: impl Into<Target>) -> Option<&Arc<ComputedStyle>> {
        self.store.styled(target.into()).map(|styled| &styled.style)
    }

    /// The side effects as of the last restyle; none for what has no style.
    pub fn effects(&self, target: impl Into<Target>) -> Effects {
        self.store.styled(target.into()).map(|styled| styled.effects).unwrap_or_default()
    }

    fn want(&mut self, name: CustomName) {
        if !self.index.reachable.contains(&name) {
            self.stale |= Stale::INDEX;
        }
        self.wanted.insert(name);
    }
}

impl Default for Engine {
    /// An engine with the built-in properties and the default [`Device`].
    fn default() -> Self {
        Self::new(Registry::new(), Device::default())
    }
}
