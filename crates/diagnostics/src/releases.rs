//! A project gets the errors of the TypeScript that it has installed: none that came later.

use std::ops::RangeInclusive;

use tsbind_project::Version;

/// Codes, the release that brought them, and the code that earlier releases give in their place.
type Arrival = (RangeInclusive<u32>, (u32, u32), Option<u32>);

/// Syntax that an earlier release cannot read at all is not listed, since that is an error there too.
const ARRIVALS: [Arrival; 15] = [
    (1111..=1111, (5, 2), None),
    (1289..=1292, (5, 4), None),
    (2865..=2866, (5, 4), None),
    (1497..=1497, (5, 5), None),
    (1293..=1293, (5, 6), None),
    (1538..=1539, (5, 6), None),
    (1541..=1542, (5, 7), Some(1479)),
    (1543..=1544, (5, 7), None),
    (2875..=2875, (5, 7), Some(2307)),
    (1294..=1294, (5, 8), None),
    (2880..=2880, (5, 8), None),
    (1295..=1295, (5, 9), Some(1286)),
    (1545..=1546, (5, 9), None),
    (1540..=1540, (6, 0), None),
    (1547..=1548, (6, 0), None),
];

/// What `version` reports where the reference release reports `code`.
pub(crate) fn code_in(version: Version, code: u32) -> Option<u32> {
    match ARRIVALS.iter().find(|(codes, ..)| codes.contains(&code)) {
        Some(&(_, (major, minor), earlier)) if version.is_before(major, minor) => earlier,
        _ => Some(code),
    }
}
