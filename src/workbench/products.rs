//! What each task makes: an update, a download, or the repaired grammar.

use serde_json::json;

use super::bench::{Bench, Home};
use super::job::{Job, Task};
use super::update::update;
use super::wire::Outcome;
use crate::diagnostic::{Diagnostic, Error};
use crate::emit::{GenerateOptions, Target};
use crate::render::html::{Specimen, write_report};
use crate::render::{Form, Rendering, written};

/// The bytes, and the warnings about them.
type Product = (Vec<u8>, Vec<Diagnostic>);

pub(super) fn make(home: &Home, job: &Job) -> Outcome {
    let (body, diagnostics) = match product(home, job) {
        Ok((body, warnings)) => (Some(body), warnings),
        Err(error) => (None, error.diagnostics),
    };
    let worst = diagnostics
        .iter()
        .min_by_key(|diagnostic| diagnostic.severity());
    Outcome {
        body,
        notice: worst
            .map(|it| it.message(job.language()))
            .unwrap_or_default(),
    }
}

fn product(home: &Home, job: &Job) -> Result<Product, Error> {
    let bench = || {
        let (source, options) = home.source(job);
        Bench::new(job, source, &options)
    };
    match job.task {
        Task::Update => Ok((
            json!(update(home, job)).to_string().into_bytes(),
            Vec::new(),
        )),
        Task::Svg => picture(&bench()?, Form::Svg),
        Task::Png => picture(&bench()?, Form::Png),
        Task::Dot => picture(&bench()?, Form::Dot),
        Task::Rust => parser(&bench()?, Target::Rust),
        Task::Python => parser(&bench()?, Target::Python),
        Task::Report => report(&bench()?),
        Task::Fix => fix(&bench()?),
    }
}

fn fix(bench: &Bench<'_>) -> Result<Product, Error> {
    let language = bench.job.language();
    let fix = bench.parser.grammar().fix(language)?;
    // The conflicts that remain will show by themselves.
    let remarks = (fix.diagnostics.iter()).filter(|it| it.code() != "ll1-conflict");
    let notice: Vec<_> = remarks.map(|it| it.message(language)).collect();
    let answer = json!({ "grammar": fix.text, "notice": notice.join("\n") });
    Ok((answer.to_string().into_bytes(), Vec::new()))
}

fn parser(bench: &Bench<'_>, target: Target) -> Result<Product, Error> {
    let options = GenerateOptions {
        main: true,
        language: bench.job.language(),
        ..GenerateOptions::new(target)
    };
    let generated = bench.parser.grammar().generate(&options)?;
    Ok((generated.source.into_bytes(), generated.diagnostics))
}

fn picture(bench: &Bench<'_>, form: Form) -> Result<Product, Error> {
    let parse = bench.parse()?;
    let no_tree = || Diagnostic::error("usage", message!("workbench-no-tree"));
    let exhibit = bench.exhibit(&parse).ok_or_else(no_tree)?;
    let rendering = Rendering::new(exhibit.subject(), form, &bench.look(&exhibit))?;
    Ok((rendering.bytes(), rendering.warnings().to_vec()))
}

fn report(bench: &Bench<'_>) -> Result<Product, Error> {
    let mut specimens = Vec::new();
    if !bench.job.input.trim().is_empty() {
        let parse = bench.parse()?;
        specimens.push(Specimen {
            input: bench.input.clone(),
            is_accepted: parse.is_accepted(),
            tree: parse.tree().or_else(|| parse.partial_tree()).cloned(),
            diagnostics: parse.diagnostics().to_vec(),
        });
    }
    let page = written(|out| {
        write_report(
            bench.parser.grammar(),
            &specimens,
            bench.job.language(),
            out,
        )
    });
    Ok((page.into_bytes(), Vec::new()))
}
