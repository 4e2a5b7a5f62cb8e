//! Grammars and inputs in other encodings, and files that are no text.

use encoding_rs::{Encoding, IBM866, ISO_8859_5, KOI8_R, KOI8_U, WINDOWS_1251, WINDOWS_1252};
use rstest::rstest;
use tempfile::NamedTempFile;

use super::*;

const UKRAINIAN: &str = "<їжа> ::= ґрунтові <овочі>\r\n<овочі> ::= буряк | ріпа\r\n";
const RUSSIAN: &str = "<еда> ::= свежие <овощи>\n<овощи> ::= свёкла | репа\n";

fn file(bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    file
}

fn load(bytes: &[u8], encoding: Option<&str>) -> Result<Grammar, Error> {
    let mut options = ReadOptions::default();
    options.encoding = encoding.map(str::to_owned);
    Grammar::load(file(bytes), &options)
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[rstest]
#[case(WINDOWS_1251, UKRAINIAN)]
#[case(KOI8_U, UKRAINIAN)]
#[case(KOI8_R, RUSSIAN)]
#[case(IBM866, RUSSIAN)]
#[case(ISO_8859_5, RUSSIAN)]
#[case(WINDOWS_1251, "S -> ТАК | НІ")]
#[case(KOI8_U, "S -> так | ні")]
#[case(IBM866, "S -> да | нет")]
#[case(WINDOWS_1251, "S -> «a» | «b» S")]
#[case(WINDOWS_1252, "<entrée> ::= café | crème brûlée")]
fn a_code_page_is_guessed_and_announced(#[case] encoding: &'static Encoding, #[case] text: &str) {
    let grammar = load(&encoding.encode(text).0, None).unwrap();
    assert_eq!(rules_of(&grammar), understood(text));
    assert_eq!(codes(grammar.diagnostics()), ["encoding-guessed"]);
}

#[rstest]
#[case::mark(format!("\u{FEFF}{UKRAINIAN}").into_bytes(), None, false)]
#[case::decomposed(UKRAINIAN.replace('ї', "і\u{308}").into_bytes(), None, false)]
#[case::little_end(utf16(&format!("\u{FEFF}{UKRAINIAN}"), u16::to_le_bytes), None, false)]
#[case::big_end(utf16(&format!("\u{FEFF}{UKRAINIAN}"), u16::to_be_bytes), Some("utf16"), false)]
#[case::unmarked(utf16(UKRAINIAN, u16::to_le_bytes), None, true)]
#[case::unmarked_big_end(utf16(UKRAINIAN, u16::to_be_bytes), None, true)]
#[case::by_flag(encoding_rs::X_MAC_CYRILLIC.encode(UKRAINIAN).0.into(), Some("mac-cyrillic"), false)]
#[case::loose_label(KOI8_U.encode(UKRAINIAN).0.into(), Some("KOI8U"), false)]
fn gives_the_same_grammar(
    #[case] bytes: Vec<u8>,
    #[case] flag: Option<&str>,
    #[case] is_guessed: bool,
) {
    let grammar = load(&bytes, flag).unwrap();
    assert_eq!(rules_of(&grammar), understood(UKRAINIAN));
    assert_eq!(grammar.diagnostics().len(), usize::from(is_guessed));
}

#[rstest]
fn a_short_input_is_settled_by_the_grammar(
    #[values(WINDOWS_1251, KOI8_U, IBM866, ISO_8859_5)] encoding: &'static Encoding,
    #[values("юг", "ЩИ", "я", "фэн")] word: &str,
) {
    let grammar = read("S -> юг | ЩИ | я | фэн");
    let (input, notes) = grammar
        .load_input(file(&encoding.encode(word).0), None)
        .unwrap();
    assert_eq!(input.text(), word);
    assert_eq!(codes(&notes), ["encoding-guessed"]);
}

#[rstest]
#[case(b"PK\x03\x04\x14\0\x06\0", "word-processor")]
#[case(b"{\\rtf1\\ansi S -> a}", "word-processor")]
#[case(b"\x01\0\0\0\x9C\xFF\x10\x02\0\0\x07", "binary")]
#[case(b"S -> a\0\0\0\0 b", "binary")]
#[case(
    b"S -> \xD1\x82\xD0\xB0\xD0\xBA \xD0\xBD\xD1\x96 \xD0",
    "not valid UTF-8"
)]
fn what_is_not_text_is_called_so(#[case] bytes: &[u8], #[case] words: &str) {
    let error = load(bytes, None).unwrap_err();
    assert_eq!(codes(error.diagnostics()), ["io"]);
    assert!(said(error.diagnostics()).contains(words), "{error}");
}

#[test]
fn a_flag_is_obeyed_even_for_what_looks_binary() {
    let (input, _) = read("S -> a")
        .load_input(file(b"PK\x03\x04\0"), Some("latin1"))
        .unwrap();
    assert_eq!(input.text(), "PK\u{3}\u{4}\0");
    assert!(said(load(b"S -> a", Some("utf-9")).unwrap_err().diagnostics()).contains("“utf-9”"));
}
