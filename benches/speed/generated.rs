//! A generated program, from its start to its end.

use std::fs;
use std::process::Command;

use hilka::{GenerateOptions, Grammar, Target};
use tempfile::TempDir;

pub struct Program(TempDir);

impl Program {
    pub fn build(grammar: &str, input: &str) -> Self {
        let mut options = GenerateOptions::new(Target::Rust);
        options.main = true;
        let generated = Grammar::from_text(grammar).unwrap().generate(&options);
        let folder = TempDir::new().unwrap();
        fs::write(folder.path().join("main.rs"), generated.unwrap().source).unwrap();
        fs::write(folder.path().join("input"), input).unwrap();
        let flags = ["--edition=2021", "-Copt-level=3", "-Ccodegen-units=1"];
        succeed(Command::new("rustc").args(flags).arg("main.rs"), &folder);
        Self(folder)
    }

    pub fn run(&self) {
        let mut program = Command::new(self.0.path().join("main"));
        succeed(program.args(["input", "--quiet"]), &self.0);
    }
}

fn succeed(command: &mut Command, folder: &TempDir) {
    assert!(command.current_dir(folder).status().unwrap().success());
}
