//! The engine: sheets and a device in, styles out, kept up to date as the tree changes.

mod animate;
mod animated;
mod containers;
mod damage;
mod features;
mod hidden;
mod invalidate;
mod pass;
mod restyle;
mod scroll;
mod shadow;
mod store;
mod timeline;
mod trace;
mod validity;

use std::sync::Arc;

pub use damage::Damage;
pub use restyle::Restyle;
use rustc_hash::FxHashSet;
pub use scroll::ScrollTimelines;
pub use trace::{Animator, Fate, Influence, TracedAnimation, TracedDeclaration, TracedMotion};

use self::animate::Animations;
use self::containers::Containers;
use self::store::Store;
use crate::cascade::{DocumentFeatures, RuleIndex, ShadowRoots};
use crate::declaration::CustomName;
use crate::selector::SelectorFlagMap;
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
    /// Those among them whose changes the host is told of.
    watched: Vec<CustomName>,
    shadow_roots: ShadowRoots,
    containers: Containers,
    /// The rules that the current styles were computed with.
    index: RuleIndex,
    features: DocumentFeatures,
    skips_hidden: bool,
    stale: Stale,
    store: Store,
    selector_flags: SelectorFlagMap,
    animations: Animations,
    /// Those that wait for the next restyle to report them.
    diagnostics: Vec<Diagnostic>,
}

impl Engine {
    /// An engine with only the built-in user-agent sheet, which sets `display`, font sizes and the
    /// origin of SVG elements.
    pub fn new(registry: impl Into<Arc<Registry>>, device: Device) -> Self {
        Self {
            index: RuleIndex::empty(&device),
            features: DocumentFeatures::default(),
            registry: registry.into(),
            shadow_roots: ShadowRoots::default(),
            containers: Containers::default(),
            watched: Vec::new(),
            device,
            sheets: Vec::new(),
            wanted: FxHashSet::default(),
            skips_hidden: false,
            stale: Stale::INDEX | Stale::EVERYTHING,
            store: Store::default(),
            selector_flags: SelectorFlagMap::default(),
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
        if self.accepts(&sheet) {
            self.sheets.push(sheet);
            self.stale |= Stale::INDEX;
        }
    }

    /// Replaces the sheets. Only elements that an added or removed rule may match are styled again.
    pub fn set_sheets(&mut self, sheets: impl IntoIterator<Item = Stylesheet>) {
        let sheets = sheets.into_iter().filter(|sheet| self.accepts(sheet)).collect();
        let old = std::mem::replace(&mut self.sheets, sheets);
        if !old.iter().map(Stylesheet::identity).eq(self.sheets.iter().map(Stylesheet::identity)) {
            self.stale |= Stale::INDEX;
        }
    }

    /// Has the custom property `name` computed from the next restyle on, for
    /// [`ComputedStyle::custom_property`]. Where it changes, there is [`Damage::CUSTOM_PROPERTY`].
    pub fn watch_custom_property(&mut self, name: &str) {
        let name = CustomName::from(name);
        if !self.watched.contains(&name) {
            self.watched.push(name.clone());
        }
        self.want(name);
    }

    /// The style as of the last restyle, animations included.
    ///
    /// `::before` and `::after` have one only if a rule gives them `content` or a transform property.
    /// Another [pseudo-element](crate::Pseudo) has one if it exists and any rule matches it.
    pub fn style(&self, target: impl Into<Target>) -> Option<&Arc<ComputedStyle>> {
        self.store.styled(target.into()).map(|styled| &styled.style)
    }

    /// The side effects as of the last restyle; none for what has no style.
    pub fn effects(&self, target: impl Into<Target>) -> Effects {
        self.store.styled(target.into()).map(|styled| styled.effects).unwrap_or_default()
    }

    /// The values of a sheet from another registry would land in the wrong properties.
    fn accepts(&mut self, sheet: &Stylesheet) -> bool {
        let (is_usable, diagnostic) = sheet.check_against(&self.registry);
        self.diagnostics.extend(diagnostic);
        is_usable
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
