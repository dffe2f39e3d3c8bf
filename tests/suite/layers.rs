//! Imports run one way between the folders of each crate, as `docs/architecture.md` says.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use regex::Regex;

/// The code in a file or a folder, without its comments and its tests.
fn code(path: &Path) -> String {
    if path.file_stem().is_some_and(|stem| stem == "tests") {
        return String::new();
    } else if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|&line| line != "mod tests {");
    lines.filter(|line| !line.trim_start().starts_with("//")).collect()
}

#[test]
fn no_folders_import_each_other() {
    // A macro's `$crate::` is no import.
    let import = Regex::new(r"[^$]\bcrate::(\w+|\{[^}]*\})").unwrap();
    for name in ["cnf-cli", "cnf-compiler", "cnf-frontend", "cnf-macros", "cnf-runtime"] {
        let mut imports = BTreeMap::new();
        for entry in fs::read_dir(format!("{}/{name}/src", env!("CARGO_MANIFEST_DIR"))).unwrap() {
            let path = entry.unwrap().path();
            let (module, code) = (path.file_stem().unwrap().to_str().unwrap(), code(&path));
            let lists = import.captures_iter(&code).map(|found| found.extract::<1>().1[0]);
            let used = lists.flat_map(|list| list.split(['{', ',', ' ', '}']));
            let others: BTreeSet<_> = used.filter(|&it| it != module).map(String::from).collect();
            imports.insert(module.to_owned(), others);
        }
        // Without a cycle, some module always imports none of those that are left.
        while let Some((lowest, _)) =
            imports.iter().find(|(_, used)| used.iter().all(|it| !imports.contains_key(it)))
        {
            imports.remove(&lowest.clone());
        }
        assert!(imports.is_empty(), "{name} has a cycle among {imports:#?}");
    }
}
