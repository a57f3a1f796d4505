//! Lets one thread parse while another takes the triples.

use std::io;
use std::sync::mpsc::{SyncSender, sync_channel};

use clew_read::{LiteralKind, Node, Object, Sink};

const PARCEL_BYTES: usize = 1 << 18;
const PARCELS_WAITING: usize = 4;

/// What the parts of a triple are.
#[derive(Clone, Copy)]
enum Form {
    Iri,
    Blank,
    Plain,
    Language,
    Typed,
    TripleTerm,
    /// As a subject: this is no triple, and its object names the graph of those that follow.
    Graph,
}

/// Triples that own their text.
#[derive(Default)]
struct Parcel {
    text: String,
    /// The forms of the subject and the object; the lengths of the subject, property, object and its tag.
    triples: Vec<([Form; 2], [usize; 4])>,
}

pub(crate) struct Relay {
    parcel: Parcel,
    parcels: SyncSender<Parcel>,
}

/// Runs `read`, whose triples go to `sink` in their order.
pub(crate) fn run<T>(
    sink: &mut (impl Sink + Send),
    read: impl FnOnce(&mut Relay) -> Result<T, clew_read::Error>,
) -> Result<T, clew_read::Error> {
    let (parcels, arrivals) = sync_channel::<Parcel>(PARCELS_WAITING);
    std::thread::scope(|scope| {
        let taking = scope.spawn(move || arrivals.into_iter().try_for_each(|parcel| parcel.unpack(sink)));
        let mut relay = Relay { parcel: Parcel::default(), parcels };
        let read = read(&mut relay).and_then(|read| relay.send().map(|()| read).map_err(clew_read::Error::Sink));
        drop(relay);
        // If the sink failed, the reader knows only that it has gone.
        taking.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)).map_err(clew_read::Error::Sink).and(read)
    })
}

impl Relay {
    #[inline]
    fn push(&mut self, forms: [Form; 2], parts: [&str; 4]) -> io::Result<()> {
        self.parcel.text.extend(parts);
        self.parcel.triples.push((forms, parts.map(str::len)));
        if self.parcel.text.len() >= PARCEL_BYTES { self.send() } else { Ok(()) }
    }

    fn send(&mut self) -> io::Result<()> {
        let empty = Parcel { text: String::with_capacity(PARCEL_BYTES + 4096), triples: Vec::new() };
        self.parcels.send(std::mem::replace(&mut self.parcel, empty)).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}

impl Sink for Relay {
    fn graph(&mut self, name: Option<Node<'_>>) -> io::Result<()> {
        let (form, name) = match name {
            Some(Node::Iri(iri)) => (Form::Iri, iri),
            Some(Node::Blank(label)) => (Form::Blank, label),
            None => (Form::Graph, ""),
        };
        self.push([Form::Graph, form], ["", "", name, ""])
    }

    fn triple(&mut self, subject: Node<'_>, property: &str, object: Object<'_>) -> io::Result<()> {
        let pack = |node| match node {
            Node::Iri(iri) => (Form::Iri, iri, ""),
            Node::Blank(label) => (Form::Blank, label, ""),
        };
        let (subject_form, subject, _) = pack(subject);
        let (object_form, object, tag) = match object {
            Object::Node(node) => pack(node),
            Object::Literal { lexical, kind: LiteralKind::Plain } => (Form::Plain, lexical, ""),
            Object::Literal { lexical, kind: LiteralKind::Language(tag) } => (Form::Language, lexical, tag),
            Object::Literal { lexical, kind: LiteralKind::Typed(datatype) } => (Form::Typed, lexical, datatype),
            Object::Literal { lexical, kind: LiteralKind::TripleTerm } => (Form::TripleTerm, lexical, ""),
        };
        self.push([subject_form, object_form], [subject, property, object, tag])
    }
}

impl Parcel {
    fn unpack(&self, sink: &mut impl Sink) -> io::Result<()> {
        let mut rest = &self.text[..];
        for &([subject_form, object_form], lengths) in &self.triples {
            let [subject, property, text, tag] = lengths.map(|length| {
                let part;
                (part, rest) = rest.split_at(length);
                part
            });
            let literal = |kind| Object::Literal { lexical: text, kind };
            let object = match object_form {
                Form::Iri => Object::Node(Node::Iri(text)),
                Form::Blank => Object::Node(Node::Blank(text)),
                Form::Plain | Form::Graph => literal(LiteralKind::Plain),
                Form::Language => literal(LiteralKind::Language(tag)),
                Form::Typed => literal(LiteralKind::Typed(tag)),
                Form::TripleTerm => literal(LiteralKind::TripleTerm),
            };
            match (subject_form, object) {
                (Form::Graph, Object::Node(graph)) => sink.graph(Some(graph)),
                (Form::Graph, _) => sink.graph(None),
                (Form::Blank, _) => sink.triple(Node::Blank(subject), property, object),
                _ => sink.triple(Node::Iri(subject), property, object),
            }?;
        }
        Ok(())
    }
}
