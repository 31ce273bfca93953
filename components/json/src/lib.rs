//! Swivel's answers as JSON: the forms that the `swivel` command prints and the Node package returns.
//!
//! ```
//! let request = br#"{"op": "resolved", "property": "transform", "value": "translateX(50%)"}"#;
//! let reply = swivel_json::Answerer::default().answer(request);
//! assert_eq!(serde_json::to_string(&reply)?, r#"{"result":"matrix(1, 0, 0, 1, 100, 0)"}"#);
//! # Ok::<(), serde_json::Error>(())
//! ```

mod batch;
mod computed;
mod explain;
mod indices;
pub mod names;
mod numbers;
mod reason;

pub use batch::{Answerer, Reply};
pub use computed::ElementReports;
pub use explain::explanation;
pub use indices::Indices;
