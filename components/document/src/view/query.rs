//! The two commonest questions, each in one call.

use swivel_style::{ElementId, SelectorList, Target};

use crate::{Document, Error, ErrorKind};

impl Document {
    /// The elements that match a selector in document order, as `querySelectorAll` gives them.
    ///
    /// # Errors
    /// If the selector is invalid, with the place in it.
    pub fn select(&self, selector: &str) -> Result<Vec<ElementId>, Error> {
        match SelectorList::parse(selector) {
            Ok(list) => Ok(list.select(self.dom(), None)),
            Err(error) => {
                Err(Error::new(ErrorKind::Malformed, error.message())
                    .at(error.line(), error.column()))
            }
        }
    }

    /// What `getComputedStyle` gives for a property, custom ones included. `None` if Swivel does
    /// not compute it, or if the target has no style.
    ///
    /// ```
    /// # use swivel_document::{Document, Format, Options};
    /// let page = "<div style='width: 50%; transform: translateX(10%)'></div>";
    /// let mut document = Document::parse(page, Format::Html, &Options::new())?;
    /// let div = document.select("body > div")?[0];
    /// assert_eq!(document.property_value(div, "width")?.unwrap(), "392px");
    /// # Ok::<(), swivel_document::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Document::styled`].
    pub fn property_value(
        &mut self,
        target: impl Into<Target>,
        name: &str,
    ) -> Result<Option<String>, Error> {
        if name.starts_with("--") {
            self.engine_mut().watch_custom_property(name);
        }
        Ok(self.styled()?.view().property_value(target, name))
    }
}
