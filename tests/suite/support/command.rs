//! Running the binary.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use tempfile::TempDir;

/// Runs the binary in the package's folder.
pub fn hilka(arguments: &[&str]) -> Run {
    let mut command = command(arguments);
    command
        .current_dir(super::packaged(""))
        .output()
        .unwrap()
        .into()
}

/// The same on every machine: English, with nothing on standard input.
fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hilka"));
    command.args(arguments).stdin(Stdio::null());
    command.env("LC_ALL", "C").env_remove("HILKA_LANG");
    command
}

/// A temporary folder to run the binary in.
pub struct Sandbox(TempDir);

impl Sandbox {
    pub fn empty() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With the grammar in `g.bnf`.
    pub fn with_grammar(grammar: &str) -> Self {
        let sandbox = Self::empty();
        sandbox.write("g.bnf", grammar);
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = command(arguments);
        command.current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.command(arguments).output().unwrap().into()
    }

    /// Runs with bytes on standard input.
    pub fn pipe(&self, input: impl AsRef<[u8]>, arguments: &[&str]) -> Run {
        let mut command = self.command(arguments);
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        // A refused call may end before it reads.
        let _ = child.stdin.take().unwrap().write_all(input.as_ref());
        child.wait_with_output().unwrap().into()
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        Self {
            code: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(
            self.code,
            Some(code),
            "{}{:.2000}",
            self.stderr,
            self.stdout
        );
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|fault| panic!("{fault}: {self:?}"))
    }

    /// The codes of the diagnostics in its JSON.
    #[track_caller]
    pub fn codes(&self) -> Vec<String> {
        let json = self.json();
        let diagnostics = json["diagnostics"].as_array().unwrap().iter();
        diagnostics
            .map(|it| it["code"].as_str().unwrap().to_owned())
            .collect()
    }
}

/// A JSON tree as `rule[child child]`, with each leaf as its text.
pub fn sketch(node: &Value) -> String {
    let Some(children) = node["children"].as_array() else {
        return node["text"].as_str().unwrap().to_owned();
    };
    let children: Vec<_> = children.iter().map(sketch).collect();
    format!("{}[{}]", node["rule"].as_str().unwrap(), children.join(" "))
}
