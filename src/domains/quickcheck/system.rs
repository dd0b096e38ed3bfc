//! Times, addresses and paths. Each is built in the ways that the type itself offers,
//! so that its corners are those of each of its conversions.

use std::ffi::{CString, OsString};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, SocketAddrV4, SocketAddrV6};
use std::num::NonZero;
use std::path::PathBuf;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use super::building::{Known, known_choices, known_wrappers};
use crate::engine::raw::Raw;
use crate::engine::space::Space;

/// A number in `0..=MOST`.
struct UpTo<const MOST: u64>(u64);

impl<const MOST: u64> Known for UpTo<MOST> {
    fn space() -> Space {
        Space::ints(0, MOST.into())
    }

    fn build(raw: &Raw) -> Self {
        Self(raw.int() as u64)
    }
}

type Nanos = UpTo<999_999_999>;

/// How far a time is from 1970. Every platform can hold these 8,700 years after it.
type Offset = (UpTo<{ 1 << 38 }>, Nanos);

fn duration(seconds: u64, nanos: Nanos) -> Duration {
    Duration::new(seconds, nanos.0 as u32)
}

/// One piece of the text of a path.
struct PathPiece(String);

known_choices! {
    [] Duration {
        0: u64 => Self::from_secs,
        1: u64 => Self::from_millis,
        2: u64 => Self::from_micros,
        3: u64 => Self::from_nanos,
        4: (u64, Nanos) => |(seconds, nanos)| duration(seconds, nanos),
    }
    [] SystemTime {
        0: Offset => |(seconds, nanos): Offset| UNIX_EPOCH + duration(seconds.0, nanos),
        1: Offset => |(seconds, nanos): Offset| {
            UNIX_EPOCH.checked_sub(duration(seconds.0, nanos)).unwrap_or(UNIX_EPOCH)
        },
    }
    [] Ipv4Addr { 0: u32 => Self::from_bits, 1: [u8; 4] => Self::from }
    [] Ipv6Addr {
        0: u128 => Self::from_bits,
        1: Ipv4Addr => |v4: Ipv4Addr| v4.to_ipv6_mapped(),
        2: [u16; 8] => Self::from,
    }
    [] IpAddr { 0: Ipv4Addr => Self::V4, 1: Ipv6Addr => Self::V6 }
    [] SocketAddr { 0: SocketAddrV4 => Self::V4, 1: SocketAddrV6 => Self::V6 }
    [] PathPiece {
        0: char => |c: char| Self(c.into()),
        1: () => |()| Self("/".into()),
        2: () => |()| Self(".".into()),
        3: () => |()| Self("..".into()),
    }
}

known_wrappers! {
    [] SocketAddrV4: (Ipv4Addr, u16) => |(ip, port)| Self::new(ip, port);
    [] SocketAddrV6: (Ipv6Addr, u16, u32, u32) => |(ip, port, flow, scope)| Self::new(ip, port, flow, scope);
    [] OsString: String => Self::from;
    [] CString: Vec<NonZero<u8>> => Self::from;
    [] PathBuf: Vec<PathPiece> => |pieces: Vec<PathPiece>| {
        String::from_iter(pieces.into_iter().map(|piece| piece.0)).into()
    };
}
