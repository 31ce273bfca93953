//! The cascade, over a tree that the host owns.
