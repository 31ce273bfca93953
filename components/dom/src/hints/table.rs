//! The attributes of tables and their parts: <https://html.spec.whatwg.org/#tables-2>.

use swivel_style::ElementId;

use super::{Hints, integer};

impl Hints<'_> {
    /// The borders that a table's `rules` give its cells, as values of `border-style`.
    fn table_rules(&self, table: ElementId) -> Option<&'static str> {
        const RULES: [(&str, &str); 5] = [
            ("none", "none"),
            ("groups", "none"),
            ("rows", "solid none"),
            ("cols", "none solid"),
            ("all", "solid"),
        ];
        let rules = self.dom.attribute(table, "rules")?;
        RULES.iter().find(|(name, _)| rules.eq_ignore_ascii_case(name)).map(|&(_, styles)| styles)
    }

    fn table_frame(&mut self) {
        let sides = ["void", "above", "below", "hsides", "lhs", "rhs", "vsides", "box", "border"];
        let styles = match self.word("frame", &sides) {
            None => return,
            Some("void") => "hidden",
            Some("above") => "solid hidden hidden",
            Some("below") => "hidden hidden solid",
            Some("hsides") => "solid hidden",
            Some("lhs") => "hidden hidden hidden solid",
            Some("rhs") => "hidden solid hidden hidden",
            Some("vsides") => "hidden solid",
            Some(_) => "solid",
        };
        self.declare("border-style", styles);
        self.declare("border-width", "1px");
    }

    fn table_border(&self, table: ElementId) -> Option<u32> {
        self.dom.attribute(table, "border").map(|_| integer(self.dom, table, "border").unwrap_or(1))
    }

    pub(super) fn table(&mut self) {
        self.size();
        self.pixels(self.element, "cellspacing", "border-spacing");
        if let Some(width) = self.table_border(self.element) {
            self.declare("border", format_args!("{width}px outset"));
        }
        if self.table_rules(self.element).is_some() {
            self.declare("border-collapse", "collapse");
            if self.table_border(self.element).is_none() {
                self.declare("border-style", "hidden");
            }
        }
        self.table_frame();
        match self.word("align", &["left", "right", "center"]) {
            Some("center") => self.declare("margin-inline", "auto"),
            Some(side) => self.declare("float", side),
            None => {}
        }
    }

    pub(super) fn table_part(&mut self) {
        self.size();
        self.text_align("-webkit-");
        if let Some(edge) = self.word("valign", &["top", "middle", "bottom", "baseline"]) {
            self.declare("vertical-align", edge);
        }
    }

    pub(super) fn cell(&mut self) {
        /// A row, a row group and the table.
        const LEVELS: usize = 3;
        self.table_part();
        let dom = self.dom;
        if dom.attribute(self.element, "nowrap").is_some() {
            self.declare("white-space", "nowrap");
        }
        if let Some(table) =
            dom.ancestors(self.element).take(LEVELS).find(|&outer| dom.local_name(outer) == "table")
        {
            self.pixels(table, "cellpadding", "padding");
            if let Some(styles) = self.table_rules(table) {
                self.declare("border-width", "1px");
                self.declare("border-style", styles);
            } else if self.table_border(table).is_some_and(|width| width > 0) {
                self.declare("border", "1px inset");
            }
        }
    }
}
