//! The `build.rs` recipe of the manual, compiled as it stands there.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use super::harness::succeed;
use crate::support::packaged;

/// The code block of docs/generate.md that begins with a comment naming this file.
fn listing(file: &str) -> String {
    let manual = fs::read_to_string(packaged("docs/generate.md")).unwrap();
    let start = manual.find(&format!("// {file}\n")).unwrap();
    manual[start..].split("```").next().unwrap().to_owned()
}

#[test]
fn the_recipe_builds_a_calculator() {
    let folder = TempDir::new().unwrap();
    let folder = folder.path();
    fs::create_dir(folder.join("src")).unwrap();
    for file in ["build.rs", "src/calc.bnf", "src/main.rs"] {
        fs::write(folder.join(file), listing(file)).unwrap();
    }
    // The library that this test itself was linked with stands in for the build dependency.
    let dependencies = std::env::current_exe().unwrap().with_file_name("");
    let files = fs::read_dir(&dependencies)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let libraries = files.filter(|path| {
        let name = path.file_name().unwrap().to_string_lossy();
        name.starts_with("libhilka-") && name.ends_with(".rlib")
    });
    let library = libraries
        .max_by_key(|path| path.metadata().unwrap().modified().unwrap())
        .unwrap();
    let rustc = |arguments: &[&str]| {
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", "-Dwarnings"]).args(arguments);
        succeed(rustc.current_dir(folder).env("OUT_DIR", folder));
    };
    let (search, link) = (
        format!("-Ldependency={}", dependencies.display()),
        format!("hilka={}", library.display()),
    );
    rustc(&["build.rs", &search, "--extern", &link]);
    succeed(
        Command::new(folder.join("build"))
            .current_dir(folder)
            .env("OUT_DIR", folder),
    );
    rustc(&["src/main.rs"]);
    assert_eq!(
        succeed(&mut Command::new(folder.join("main"))),
        "20 - 2 * (3 + 4) - 1 = 5\n6\n"
    );
}
