//! Every link leads somewhere, and the index leads to every page.

use std::fs;
use std::path::{Path, PathBuf};

use ryacc_tests::project;

fn pages_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files =
        entries.flat_map(|path| if path.is_dir() { pages_under(&path) } else { vec![path] });
    files.filter(|file| file.extension() == Some("md".as_ref())).collect()
}

/// The page without its blocks of code.
fn prose(page: &Path) -> String {
    format!("\n{}", fs::read_to_string(page).unwrap()).split("\n```").step_by(2).collect()
}

/// What each link to a file of the project says between its parentheses.
fn links(page: &Path) -> Vec<String> {
    let prose = prose(page);
    let outside_code = prose.lines().flat_map(|line| line.split('`').step_by(2));
    let targets = outside_code.flat_map(|text| text.split("](").skip(1));
    let targets = targets.filter_map(|rest| Some(rest.split_once(')')?.0));
    targets.filter(|target| !target.contains("://")).map(str::to_owned).collect()
}

/// The names that GitHub gives the page's headings.
fn anchors(page: &Path) -> Vec<String> {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.chars().filter(|&c| c.is_alphanumeric() || "-_".contains(c)).collect()
    };
    prose(page).lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn resolve(page: &Path, link: &str) -> Option<PathBuf> {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    let file = if file.is_empty() { page.to_owned() } else { page.parent()?.join(file) };
    let file = file.canonicalize().ok()?;
    (anchor.is_empty() || anchors(&file).iter().any(|known| known == anchor)).then_some(file)
}

#[test]
fn every_link_resolves() {
    let mut pages = pages_under(&project("docs"));
    pages.push(project("README.md"));
    let all: Vec<_> =
        pages.iter().flat_map(|page| links(page).into_iter().map(move |to| (page, to))).collect();
    assert!(all.len() > pages.len());
    let broken: Vec<_> = all.iter().filter(|(page, link)| resolve(page, link).is_none()).collect();
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_index_lists_every_page() {
    let index = project("docs/README.md");
    let listed: Vec<_> = links(&index).iter().filter_map(|link| resolve(&index, link)).collect();
    let mut missing = pages_under(&project("docs"));
    missing.retain(|page| *page != index && !listed.contains(&page.canonicalize().unwrap()));
    assert!(missing.is_empty(), "docs/README.md lacks {missing:#?}");
}
