//! What it takes to answer a kind of request.

use clew_wire::Ask;

use crate::context::Context;
use crate::failure::Result;

/// Every row of `clew_wire::with_requests` needs one, or `dispatch` does not compile.
pub(crate) trait Handler: Ask {
    async fn answer(context: &Context<'_>, request: &Self) -> Result<Self::Answer>;
}
