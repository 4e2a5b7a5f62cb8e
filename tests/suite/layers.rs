//! The code keeps to the layers that the page on the architecture lists.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::packaged;

/// Each module with the number of its line in the table.
fn layers() -> HashMap<String, usize> {
    let page = fs::read_to_string(packaged("docs/architecture.md")).unwrap();
    let table = page
        .lines()
        .skip_while(|line| !line.starts_with("| Module"));
    let mut layers = HashMap::new();
    for (layer, row) in table.take_while(|line| line.starts_with('|')).enumerate() {
        let modules = row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2);
        layers.extend(modules.map(|module| (module.to_owned(), layer)));
    }
    layers
}

fn rust_files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries
            .flat_map(|entry| rust_files(&entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(
            path.extension()
                .filter(|extension| *extension == "rs")
                .map(|_| path.to_owned()),
        ),
    }
}

#[test]
fn a_module_uses_only_those_above_it() {
    let layers = layers();
    let mut faults = Vec::new();
    for entry in fs::read_dir(packaged("src")).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "main"].contains(&module) {
            continue;
        }
        let own = *layers
            .get(module)
            .unwrap_or_else(|| panic!("{module} is not in the table"));
        for file in rust_files(&path) {
            let code = fs::read_to_string(&file).unwrap();
            for used in code.split("crate::").skip(1) {
                let used = used
                    .split(|c: char| !c.is_ascii_lowercase())
                    .next()
                    .unwrap();
                if used != module && layers.get(used).is_some_and(|&layer| layer >= own) {
                    faults.push(format!("{} uses {used}", file.display()));
                }
            }
        }
    }
    assert_eq!(faults, [""; 0]);
}
