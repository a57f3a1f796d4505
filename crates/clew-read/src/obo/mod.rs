//! OBO 1.2 and 1.4, with the triples that the same ontology's OWL has.

mod ids;
mod line;
mod owl;
mod stanzas;

use ids::Ids;
use line::each_stanza;
use owl::Owl;
use stanzas::Translator;

use crate::Syntax;
use crate::error::Stop;
use crate::output::Output;
use crate::text::Text;

/// `text` and `again` are the same document.
pub(crate) fn read(text: &mut Text<'_>, again: &mut Text<'_>, out: Output<'_>) -> Result<(), Stop> {
    let ids = Ids::read(text)?;
    let mut translator = Translator { ids: &ids, owl: Owl::new(out) };
    let mut spaces = Vec::from_iter(&ids.spaces);
    spaces.sort();
    spaces.into_iter().for_each(|(prefix, namespace)| translator.owl.out.log.prefix(prefix, namespace));
    translator.owl.out.log.prefix("obo", clew_index::iri!(obo));
    each_stanza(again, |_| true, |stanza| translator.stanza(stanza))?;
    translator.owl.label_properties()?;
    translator.owl.out.finish(Syntax::Obo)
}
