//! Tells a page that waits for its scripts from one that merely has some.

use eigensite_core::url::split_route;

/// With less text than this, a page says nothing of its own.
const MIN_PROSE_BYTES: usize = 200;

/// A mount point may hold so much text, such as "Loading…", and still be empty.
const MOST_PLACEHOLDER_BYTES: usize = 40;

/// One link to a route may be a button, but so many are an app's menu.
const ROUTES_OF_AN_APP: usize = 2;

/// A shell or a challenge may have a logo and a spinner.
const PICTURES_OF_A_GALLERY: usize = 3;

/// Whether frameworks put their app into an element with this id.
pub(super) fn is_mount_id(id: &str) -> bool {
    matches!(
        id,
        "app"
            | "root"
            | "app-root"
            | "react-root"
            | "__next"
            | "__nuxt"
            | "___gatsby"
            | "q-app"
            | "svelte"
    )
}

/// Where a text stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub in_main_text: bool,
    pub in_mount: bool,
}

/// Each count goes only as far as it matters.
#[derive(Default)]
pub(super) struct Emptiness {
    visible_bytes: usize,
    main_bytes: usize,
    /// None unless the page has a mount point.
    mounted_bytes: Option<usize>,
    /// Links to routes other than the first.
    routes: usize,
    /// Images in the content that have an `alt`.
    pictures: usize,
}

impl Emptiness {
    pub fn add_mount(&mut self) {
        self.mounted_bytes.get_or_insert(0);
    }

    /// Takes in that a mount point holds a link or a field.
    pub fn fill_mount(&mut self) {
        self.mounted_bytes = Some(MIN_PROSE_BYTES);
    }

    pub fn add_picture(&mut self) {
        self.pictures += 1;
    }

    /// Takes in a link that is only a fragment.
    pub fn add_own_link(&mut self, href: &str) {
        let (_, route) = split_route(href);
        self.routes += usize::from(!matches!(route, "" | "#/" | "#!/"));
    }

    pub fn add_text(&mut self, text: &str, place: Place) {
        let add = |count: &mut usize| {
            if *count < MIN_PROSE_BYTES {
                *count += text.bytes().filter(|&byte| byte > b' ').count();
            }
        };
        add(&mut self.visible_bytes);
        if place.in_main_text {
            add(&mut self.main_bytes);
        }
        if let Some(count) = self.mounted_bytes.as_mut().filter(|_| place.in_mount) {
            add(count);
        }
    }

    /// Whether it has an empty mount point, or a menu of routes.
    pub fn awaits_app(&self) -> bool {
        match self.mounted_bytes {
            Some(bytes) => bytes <= MOST_PLACEHOLDER_BYTES,
            None => self.routes >= ROUTES_OF_AN_APP,
        }
    }

    /// The menus and the footer round an app that is yet to come do not count.
    pub fn has_prose(&self) -> bool {
        if self.awaits_app() {
            self.main_bytes >= MIN_PROSE_BYTES
        } else {
            self.visible_bytes >= MIN_PROSE_BYTES || self.pictures >= PICTURES_OF_A_GALLERY
        }
    }
}
