//! What a property's values say about their subject, beyond being facts.

mod role;
mod wording;

pub(crate) use role::{LinkRole, Role};
pub(super) use wording::role_by_name;
