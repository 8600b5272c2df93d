//! Support for tests that use the tools as a user does: through their command lines and the code
//! that they generate. No test here sees a tool's inside.

mod data;
mod process;
mod scratch;
mod session;
mod tool;

pub use data::{assert_golden, case_count, files_in, project, shared};
pub use process::{Ran, Run};
pub use scratch::Scratch;
pub use session::user_target;
pub use tool::Tool;
