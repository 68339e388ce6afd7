//! Enums that users pick from by name, so that flags, forms and files all spell
//! them alike.

/// An enum whose values have fixed, lower-case names.
pub trait Choice: Copy + 'static {
    /// Every value.
    const ALL: &'static [Self];
    /// The name of each value in [`Self::ALL`].
    const NAMES: &'static [&'static str];

    /// This value's name.
    fn name(self) -> &'static str;

    /// The value with this name, in any letter case.
    fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|value| value.name().eq_ignore_ascii_case(name))
    }
}

/// Declares a public enum that is a [`Choice`], from lines of `Value = "name"`.
macro_rules! choice {
    (
        $(#[$meta:meta])*
        $kind:ident {
            $($(#[$value_meta:meta])* $value:ident = $name:literal,)+
        }
    ) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
        #[non_exhaustive]
        $(#[$meta])*
        pub enum $kind {
            $($(#[$value_meta])* #[serde(rename = $name)] $value,)+
        }

        impl $crate::Choice for $kind {
            const ALL: &'static [Self] = &[$(Self::$value),+];
            const NAMES: &'static [&'static str] = &[$($name),+];

            fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }
    };
}

/// Declares an enum as `choice!` does, with a method that gives each value's
/// definition. An entry reads `Value = "name" => DEFINITION`.
macro_rules! catalogue {
    (
        $(#[$meta:meta])*
        $kind:ident: $definition_type:ty {
            $($(#[$value_meta:meta])* $value:ident = $name:literal => $definition:expr,)+
        }
    ) => {
        choice! {
            $(#[$meta])*
            $kind {
                $(
                    $(#[$value_meta])*
                    #[doc = concat!("Its name is `", $name, "`.")]
                    $value = $name,
                )+
            }
        }

        impl $kind {
            /// What the value's own file declares.
            pub(crate) fn definition(self) -> &'static $definition_type {
                match self {
                    $(Self::$value => &$definition,)+
                }
            }
        }
    };
}
