//! `HostSource` against hosts that behave, and hosts that do not.

mod correct;
mod faulty;
mod mock;
