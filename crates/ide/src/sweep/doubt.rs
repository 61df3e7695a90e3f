//! What the sweep makes of a hit.

use crate::place::Place;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Hit {
    pub place: Place,
    /// `None` for prose, a comment or unrelated data.
    pub doubt: Option<Doubt>,
}

/// Why a place may mean the name, although that cannot be proved.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    Template,
    Conflict,
    LostModule,
    LooseModule,
    Key,
    OwnName,
    Snapshot,
    Twin,
    Global,
    Handler,
    PassedWhole,
    OpenMock,
    Eval,
}

impl Doubt {
    /// Whether its place is the name itself, so that there is an edit to offer.
    pub fn is_at_name(self) -> bool {
        !matches!(self, Doubt::PassedWhole | Doubt::OpenMock | Doubt::Eval)
    }

    pub fn message(self, name: &str) -> String {
        match self {
            Doubt::Template => {
                format!("this may use `{name}`, in a template that cannot be followed")
            }
            Doubt::Conflict => {
                format!("this may use `{name}`, on the other side of a merge conflict")
            }
            Doubt::LostModule => format!("this may take `{name}` from a module that is not found"),
            Doubt::LooseModule => {
                format!("this may take `{name}` from its module, which is loaded without types")
            }
            Doubt::Key => format!("this string may be the key of `{name}`"),
            Doubt::OwnName => format!("this string may be compared with the `name` of `{name}`"),
            Doubt::Snapshot => format!("this snapshot may print `{name}`"),
            Doubt::Twin => format!("this may stand in for `{name}`, in a twin of its file"),
            Doubt::Global => {
                format!("this may be the global `{name}`, which this file's project does not see")
            }
            Doubt::Handler => format!("this may name the export `{name}` for a tool"),
            Doubt::PassedWhole => {
                format!("this passes on all that holds `{name}`, so any code may ask for that name")
            }
            Doubt::OpenMock => {
                format!("this mock may get the key `{name}` from an object that is made elsewhere")
            }
            Doubt::Eval => format!("this `eval` may use `{name}`"),
        }
    }
}
