//! Tells what a document is from its first lines, with its name as a hint.

use clew_index::iri;

use crate::syntax::file_name;
use crate::turtle::{plain, skip_comments};
use crate::xml::doctype;
use crate::{Fault, Syntax, table};

const fn foreign(what: &'static str, remedy: &'static str) -> Fault {
    Fault::Foreign { what, remedy }
}

const GIVE_A_GRAPH: &str =
    "give RDF, tables (CSV, TSV or a workbook), GraphML, GEXF, GML, JSON of nodes and links, or OBO";
const CONVERT: &str = "save it as Turtle or RDF/XML, for example with Protégé or `robot convert`";
pub(crate) const OFFICE: Fault = foreign("an office document", GIVE_A_GRAPH);
/// Starts the files of older Excel and Word, and encrypted workbooks.
pub(crate) const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
pub(crate) const NO_GRAPH_INSIDE: Fault =
    foreign("an archive or folder with no triples and no tables in it", GIVE_A_GRAPH);
const WEB_PAGE: Fault = foreign("a web page (HTML), not a graph", "download the raw file that the page links to");
const OWL_XML: Fault = foreign("OWL/XML, which is not RDF/XML", CONVERT);
const LFS_POINTER: Fault = foreign("a Git LFS pointer, not the file itself", "fetch the file with `git lfs pull`");
const OTHER_XML: Fault = foreign("XML that is not RDF/XML (it does not use the RDF namespace)", GIVE_A_GRAPH);
const OTHER_JSON: Fault =
    foreign("JSON that is not JSON-LD and has no \"nodes\" or \"links\"", "add a \"@context\" to it");
const UNKNOWN: Fault = foreign(
    "text in which no triples and no table were recognised",
    "if it is a graph, name its syntax with --format ttl|nt|nq|trig|n3|rdf|jsonld|csv|tsv|graphml|gexf|gml|node-link|obo",
);

const SAMPLE_LINES: usize = 1000;
const SAMPLE_BYTES: usize = 1 << 15;
const MAX_HEAD_BYTES: usize = 4 << 20;

pub(crate) enum Content {
    Graph(Syntax),
    /// Only white space and comments so far.
    Blank,
    /// Refused whatever the user says it is.
    Foreign(Fault),
    /// Refused unless the user names the syntax.
    Unclear(Fault),
}

/// Whether an archive's member is named as prose, whose commas make no table.
pub(crate) fn is_prose(name: &str) -> bool {
    let name = file_name(name).to_ascii_lowercase();
    name.ends_with(".md")
        || ["readme", "licen", "copying", "change", "notice"].iter().any(|stem| name.starts_with(stem))
}

/// Binary formats that people mistake for a graph file.
pub(crate) fn binary(head: &[u8]) -> Option<Fault> {
    let starts = |magics: &[&[u8]]| magics.iter().any(|magic| head.starts_with(magic));
    Some(match () {
        () if starts(&[COMPOUND_FILE]) => OFFICE,
        () if starts(&[b"7z\xbc\xaf", b"Rar!\x1a", b"\x04\x22\x4d\x18"]) => {
            foreign("a 7z, RAR or LZ4 archive", "unpack it first")
        }
        () if starts(&[b"$HDT"]) => foreign("an HDT file", "convert it to N-Triples with `hdt2rdf`"),
        () if starts(&[b"%PDF-"]) => foreign("a PDF document", GIVE_A_GRAPH),
        () if starts(&[b"{\\rtf"]) => foreign("rich text (RTF)", "save it as plain text"),
        () => return None,
    })
}

/// Whether a long opening comment leaves too little of `head` to judge by.
pub(crate) fn needs_more(head: &str) -> bool {
    head.len() < MAX_HEAD_BYTES && skip_comments(head).len() < SAMPLE_BYTES
}

pub(crate) fn content(head: &str, hint: Option<Syntax>) -> Content {
    let start = head.trim_start();
    if start.starts_with("version https://git-lfs.github.com/spec/") {
        return Content::Foreign(LFS_POINTER);
    }
    if let Some(content) = markup(start, hint).or_else(|| json(start, hint)) {
        return content;
    }
    let lines = head.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    let lines: Vec<_> = lines.take(SAMPLE_LINES).collect();
    let Some(first) = lines.first() else { return Content::Blank };
    if ["Prefix(", "Ontology(", "Prefix:", "Ontology:"].iter().any(|word| first.starts_with(word)) {
        return Content::Foreign(foreign("an ontology in OWL functional or Manchester syntax", CONVERT));
    }
    if let Some(syntax) = obo_or_gml(&lines, hint) {
        return Content::Graph(syntax);
    }
    let hint = hint.filter(|hint| hint.is_rdf() || hint.is_table());
    // Prose may quote Turtle, so only the name of a graph file lets evidence below the first line count.
    let evidence = if hint.is_some() { &lines[..] } else { &lines[..1] };
    let mostly_statements = lines.iter().filter(|line| is_statement(line)).count() * 2 >= lines.len();
    let named_table = matches!(hint, Some(Syntax::Csv | Syntax::Tsv));
    if mostly_statements || evidence.iter().any(|line| is_directive(line)) {
        return Content::Graph(turtle_family(&lines, hint));
    }
    let is_binary = head.chars().filter(|c| c.is_control() && !c.is_whitespace()).count() * 20 > head.len();
    let has_dots = lines.iter().any(|line| line.ends_with('.'));
    let opens_with_term = ["<", "_:", "[", "(", "{"].iter().any(|start| first.starts_with(start));
    let has_iri = first.contains('<') && first.contains('>') || first.starts_with("_:");
    match hint {
        _ if is_binary && !(opens_with_term && has_iri) => Content::Unclear(foreign("a binary file", GIVE_A_GRAPH)),
        Some(syntax) if named_table => Content::Graph(syntax),
        _ if has_dots && (hint.is_some() || opens_with_term && has_iri) => Content::Graph(turtle_family(&lines, hint)),
        _ if table::looks_like_one(head) && !(hint.is_some() && opens_with_term) => Content::Graph(Syntax::Csv),
        Some(_) if opens_with_term || first.contains(':') => Content::Graph(turtle_family(&lines, hint)),
        _ => Content::Unclear(UNKNOWN),
    }
}

fn obo_or_gml(lines: &[&str], hint: Option<Syntax>) -> Option<Syntax> {
    let is_stanza = |line: &&str| ["[Term]", "[Typedef]", "[Instance]"].contains(line);
    let first = lines.iter().find(|line| !line.starts_with('!'))?;
    let opens_with_tag = first.split_once(": ").is_some_and(|(tag, _)| !tag.contains(' ')) || is_stanza(first);
    if first.starts_with("format-version:")
        || (opens_with_tag || hint == Some(Syntax::Obo)) && lines.iter().any(is_stanza)
    {
        return Some(Syntax::Obo);
    }
    // Only a few pairs such as `Creator "igraph"` come before the graph.
    let at = lines.iter().take(8).position(|line| line.starts_with("graph"))?;
    let after = [&lines[at]["graph".len()..], lines.get(at + 1).unwrap_or(&"")].concat();
    let is_pair = |line: &&str| line.starts_with(|c: char| c.is_ascii_alphabetic()) && line.contains([' ', '\t']);
    let inside = after.trim_start().strip_prefix('[')?.trim_start();
    // TriG has `graph [] {`.
    (!inside.starts_with(']') && lines[..at].iter().all(is_pair)).then_some(Syntax::Gml)
}

fn is_statement(line: &str) -> bool {
    plain::parse(line, &mut String::new()).is_some()
}

fn is_directive(line: &str) -> bool {
    let (word, rest) = line.split_once([' ', '\t', '<', ':']).unwrap_or_default();
    let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
    matches!(word, "@prefix" | "@base" | "@version")
        || is("prefix") && rest.contains('<') && rest.contains(':')
        || (is("base") || is("graph")) && line[word.len()..].trim_start().starts_with('<')
        || word == "VERSION" && rest.trim_start().starts_with(['"', '\''])
}

/// TriG includes Turtle and N-Quads includes N-Triples, so without a hint the larger of each pair is taken.
fn turtle_family(lines: &[&str], hint: Option<Syntax>) -> Syntax {
    let graphs: Vec<_> =
        lines.iter().filter_map(|line| Some(plain::parse(line, &mut String::new())?.graph.is_some())).collect();
    let quads = graphs.iter().filter(|&&in_graph| in_graph).count();
    let is_terse = lines.iter().any(|line| is_directive(line)) || graphs.len() * 2 < lines.len();
    match hint {
        Some(Syntax::Notation3) if quads == 0 => Syntax::Notation3,
        _ if quads * 2 >= lines.len() => Syntax::NQuads,
        Some(Syntax::NQuads) if !lines.iter().any(|line| is_directive(line)) => Syntax::NQuads,
        _ if is_terse => Syntax::TriG,
        Some(Syntax::Turtle | Syntax::TriG) => Syntax::TriG,
        Some(Syntax::NTriples) if quads < 2 => Syntax::NTriples,
        _ => Syntax::NQuads,
    }
}

fn markup(start: &str, hint: Option<Syntax>) -> Option<Content> {
    let has_prolog = ["<?xml", "<!"].iter().any(|prolog| start.starts_with(prolog));
    let mut rest = start.starts_with('<').then_some(start)?;
    let mut reader = quick_xml::Reader::from_str(rest);
    let root = loop {
        use quick_xml::events::Event;
        let next = rest.get(reader.buffer_position() as usize..).and_then(|next| next.strip_prefix('<'));
        if let Some(next) = next.filter(|next| doctype::follows(next.as_bytes())) {
            let name = next[doctype::KEYWORD.len()..].trim_start();
            if name.get(..4).is_some_and(|name| name.eq_ignore_ascii_case("html")) {
                return Some(Content::Foreign(WEB_PAGE));
            }
            rest = &next[doctype::length(next).unwrap_or(next.len())..];
            reader = quick_xml::Reader::from_str(rest);
            continue;
        }
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => break tag,
            // The root lies beyond the head, or the prolog is broken: the reader will tell.
            Ok(Event::Eof) | Err(_) => {
                let named = hint.filter(|hint| matches!(hint, Syntax::GraphMl | Syntax::Gexf));
                return has_prolog.then_some(Content::Graph(named.unwrap_or(Syntax::RdfXml)));
            }
            Ok(_) => {}
        }
    };
    let (name, tag) = (root.local_name(), String::from_utf8_lossy(&root));
    let is_html =
        ["html", "head", "body"].iter().any(|html| root.name().as_ref().eq_ignore_ascii_case(html.as_bytes()));
    let has_namespace = tag.split_ascii_whitespace().skip(1).any(|word| word.starts_with("xmlns"));
    Some(match name.as_ref() {
        _ if is_html && (has_prolog || has_namespace || start.contains("</")) => Content::Foreign(WEB_PAGE),
        b"graphml" => Content::Graph(Syntax::GraphMl),
        b"gexf" => Content::Graph(Syntax::Gexf),
        // `<name>` may as well be a relative IRI.
        _ if !has_prolog && !has_namespace => {
            let closing = format!("</{}>", String::from_utf8_lossy(root.name().as_ref()));
            return start.trim_end().ends_with(&closing).then_some(Content::Unclear(OTHER_XML));
        }
        b"Ontology" if !tag.contains(":about") && tag.contains("/2002/07/owl#") && is_owl_xml(start) => {
            Content::Foreign(OWL_XML)
        }
        b"RDF" => Content::Graph(Syntax::RdfXml),
        _ if tag.contains(iri!(rdf)) || hint == Some(Syntax::RdfXml) && has_namespace => Content::Graph(Syntax::RdfXml),
        _ => Content::Unclear(OTHER_XML),
    })
}

/// An `owl:Ontology` may be the root of RDF/XML too, but has none of these attributes there.
fn is_owl_xml(text: &str) -> bool {
    text.contains("IRI=") || !text.contains(iri!(rdf))
}

fn json(start: &str, hint: Option<Syntax>) -> Option<Content> {
    // TriG may start with `{` and Turtle with `[`, but neither goes on with a string.
    let inside = start.starts_with(['[', '{']).then(|| start.trim_start_matches(['[', ' ', '\t', '\r', '\n']))?;
    let is_empty = |rest: &str| hint == Some(Syntax::JsonLd) && rest.starts_with(['}', ']']);
    let rest = inside.strip_prefix('{').map(str::trim_start);
    if !(rest.is_some_and(|rest| rest.starts_with('"') || is_empty(rest)) || is_empty(inside)) {
        return None;
    }
    let has = |keys: &[&str]| keys.iter().any(|key| start.contains(&format!("\"{key}\"")));
    let has_key = |keys: &[&str]| {
        let follows = |after: &str| {
            after.trim_start().strip_prefix(':').is_some_and(|it| it.trim_start().starts_with(['[', '{']))
        };
        keys.iter().any(|key| start.split(&format!("\"{key}\"")).skip(1).any(follows))
    };
    let has_network = has_key(&["nodes", "links", "edges", "elements"])
        || start.starts_with('[') && has_key(&["data"]) && has(&["id", "source"]);
    Some(match hint {
        Some(Syntax::NodeLink) => Content::Graph(Syntax::NodeLink),
        _ if has(&["@context", "@id", "@graph"]) => Content::Graph(Syntax::JsonLd),
        _ if has_network && hint != Some(Syntax::JsonLd) => Content::Graph(Syntax::NodeLink),
        _ if has(&["@type"]) || hint.is_some() => Content::Graph(Syntax::JsonLd),
        _ => Content::Unclear(OTHER_JSON),
    })
}
