//! The IRIs that Wikidata, and any other Wikibase, gives the forms of a property.

/// `{base}/prop/{form}/{id}`, such as `http://www.wikidata.org/prop/statement/value/P569`.
#[derive(Clone, Copy)]
pub(crate) struct Property<'a> {
    base: &'a str,
    /// Empty for the form that leads from an item to a statement.
    pub form: &'a str,
    pub id: &'a str,
}

impl<'a> Property<'a> {
    pub(crate) fn parse(iri: &'a str) -> Option<Self> {
        let (base, rest) = iri.rsplit_once("/prop/")?;
        let (form, id) = rest.rsplit_once('/').unwrap_or(("", rest));
        let number = id.strip_prefix('P')?;
        (!number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit())).then_some(Self { base, form, id })
    }

    /// The IRI of another form of this property.
    pub(crate) fn in_form(self, form: &str) -> String {
        format!("{}/prop/{form}/{}", self.base, self.id)
    }

    /// The IRI of the entity that declares this property, and has its labels.
    pub(crate) fn entity(self) -> String {
        format!("{}/entity/{}", self.base, self.id)
    }
}
