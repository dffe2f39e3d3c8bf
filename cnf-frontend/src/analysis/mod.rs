//! Facts about a plain grammar that several passes and engines need, each worked out in one place.

mod bits;
mod classes;
mod closure;
mod derives;
mod first_follow;
pub mod graph;
mod left_corner;
mod skeleton;

pub use self::bits::Bits;
pub use self::classes::Classes;
pub use self::closure::Closure;
pub use self::derives::Derives;
pub use self::first_follow::FirstFollow;
pub use self::left_corner::{LeftCornerTransform, LeftCorners};
pub use self::skeleton::Skeleton;
