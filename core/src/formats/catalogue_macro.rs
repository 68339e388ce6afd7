//! The macro that turns a list of formats into an enum.

/// Declares an enum as `choice!` does, with a method that gives each value's
/// definition. An entry reads `Variant = "name" => DEFINITION`.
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
                $($(#[$value_meta])* $value = $name,)+
            }
        }

        impl $kind {
            /// What the format's own file declares.
            pub(crate) fn definition(self) -> &'static $definition_type {
                match self {
                    $(Self::$value => &$definition,)+
                }
            }
        }
    };
}
