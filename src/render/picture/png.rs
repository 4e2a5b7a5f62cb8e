//! An SVG picture as PNG, on a machine with or without fonts.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, Font, FontData, FontKey, FontResolver, FontdbResolver, fontdb};

use super::canvas::Svg;
use crate::diagnostic::Diagnostic;

const FONTS: [&[u8]; 2] = [
    include_bytes!("fonts/DejaVuSans.ttf"),
    include_bytes!("fonts/DejaVuSansMono.ttf"),
];

const MAX_PIXELS: f32 = 100_000_000.0;
const MAX_SIDE: f32 = 65_000.0;
/// Pictures up to this size get two pixels for each one, for sharp screens and print.
const DOUBLED_PIXELS: f32 = 6_000_000.0;
const MISSING_SHOWN: usize = 12;

/// The bytes, and a warning that names the characters that no font has.
pub(crate) fn to_png(picture: &Svg<'_>) -> Result<(Vec<u8>, Option<Diagnostic>), Diagnostic> {
    let [width, height] = picture.size().map(|side| side as f32);
    let too_large = || {
        let size = format!("{width} × {height}");
        Diagnostic::error("limit", message!("render-png-too-large", size = size))
            .advise(message!("render-png-too-large-advice"))
    };
    let (pixels, side) = (width * height, width.max(height));
    if pixels > MAX_PIXELS || side > MAX_SIDE {
        return Err(too_large());
    }
    let is_small = pixels <= DOUBLED_PIXELS && 2.0 * side <= MAX_SIDE;
    let scale = if is_small { 2.0 } else { 1.0 };

    let svg = &picture.text();
    // Reading the machine's fonts is slow, and makes the result depend on it.
    let (mut tree, mut missing) = read(svg, false)?;
    if !missing.is_empty() {
        (tree, missing) = read(svg, true)?;
    }
    let pixmap = Pixmap::new((width * scale) as u32, (height * scale) as u32);
    let mut pixmap = pixmap.ok_or_else(too_large)?;
    resvg::render(
        &tree,
        Transform::from_scale(scale, scale),
        &mut pixmap.as_mut(),
    );
    let warning = (!missing.is_empty()).then(|| {
        let shown: Vec<_> = missing
            .iter()
            .take(MISSING_SHOWN)
            .map(char::to_string)
            .collect();
        let headline = message!("render-no-font", characters = shown.join(" "));
        Diagnostic::warning("missing-font", headline).advise(message!("render-no-font-advice"))
    });
    let bytes = pixmap.encode_png().map_err(failure)?;
    Ok((bytes, warning))
}

fn failure(reason: impl ToString) -> Diagnostic {
    Diagnostic::error(
        "limit",
        message!("render-png-failed", reason = reason.to_string()),
    )
}

fn read(svg: &str, with_system_fonts: bool) -> Result<(usvg::Tree, BTreeSet<char>), Diagnostic> {
    let mut database = fontdb::Database::new();
    for font in FONTS {
        database.load_font_source(fontdb::Source::Binary(Arc::new(font)));
    }
    if with_system_fonts {
        database.load_system_fonts();
    }
    let fonts = Fonts {
        known: FontdbResolver::new(move || database),
        missing: Mutex::default(),
    };
    let options = usvg::Options::default();
    let resolvers = usvg::Resolvers {
        font: &fonts,
        ..Default::default()
    };
    let tree = usvg::Tree::from_str(svg, &options, &resolvers).map_err(failure)?;
    drop(resolvers);
    let missing = fonts.missing.into_inner();
    Ok((tree, missing.unwrap_or_else(PoisonError::into_inner)))
}

/// Notes the characters for which no font is found, which the renderer passes over in silence.
struct Fonts {
    known: FontdbResolver,
    missing: Mutex<BTreeSet<char>>,
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        self.known.select_font(font)
    }

    fn select_fallback(&self, character: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let found = self.known.select_fallback(character, font, used);
        if let (None, Ok(mut missing)) = (found, self.missing.lock()) {
            missing.insert(character);
        }
        found
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        self.known.load(key)
    }
}
