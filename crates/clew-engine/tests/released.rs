//! A program that was written against a release of the library still compiles and runs.

#[path = "../../../tests/samples/1/library/mod.rs"]
#[rustfmt::skip]
mod release_1;

#[test]
fn a_program_of_release_1_works() -> Result<(), Box<dyn std::error::Error>> {
    let export = release_1::run()?;
    let mut triples: Vec<&str> = export.lines().collect();
    triples.sort_unstable();
    assert_eq!(triples, ["<urn:a> <urn:p> <urn:b> .", "<urn:b> <urn:p> <urn:c> ."]);
    Ok(())
}
