//! All that the browser keeps between visits.

use serde::{Deserialize, Serialize};

use crate::web::protocol::{Choices, LastNumber};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Stored {
    pub version: u32,
    pub settings: Choices,
    pub control_numbers: Vec<LastNumber>,
}

impl Default for Stored {
    fn default() -> Self {
        Self { version: Self::VERSION, settings: Choices::default(), control_numbers: Vec::new() }
    }
}

impl Stored {
    pub(crate) const VERSION: u32 = 1;
}
