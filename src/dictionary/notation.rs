//! Types and rules as guides print them.

use std::fmt;

use super::{DataType, Relation, SyntaxRule};

impl fmt::Display for DataType {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text => out.pad("AN"),
            Self::Code => out.pad("ID"),
            Self::Number(places) => out.pad(&format!("N{places}")),
            Self::Decimal => out.pad("R"),
            Self::Date => out.pad("DT"),
            Self::Time => out.pad("TM"),
            Self::Binary => out.pad("B"),
        }
    }
}

impl fmt::Display for SyntaxRule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self.relation {
            Relation::Paired => "P",
            Relation::Required => "R",
            Relation::Exclusion => "E",
            Relation::Conditional => "C",
            Relation::List => "L",
        })?;
        self.members.iter().try_for_each(|member| write!(out, "{member:02}"))
    }
}
