//! The contexts of RO-Crate, CodeMeta, ActivityStreams and Web Annotation.
//!
//! Each gives the terms of the published context their IRIs, datatypes and containers.

use clew_index::iri;
use serde_json::{Map, Value, json};

const SCHEMA: &str = iri!(schema_http);
const CODEMETA: &str = "https://codemeta.github.io/terms/";
const PCDM: &str = "http://pcdm.org/models#";
const PROFILES: &str = "http://www.w3.org/ns/dx/prof/";
const DCMI_TYPES: &str = "http://purl.org/dc/dcmitype/";
const LDP: &str = "http://www.w3.org/ns/ldp#";
const RELATIONS: &str = "http://www.iana.org/assignments/relation/";

pub(super) fn context_at(url: &str) -> Option<String> {
    let address = url.strip_prefix("https://").or(url.strip_prefix("http://"))?.trim_end_matches(['/', '#']);
    let mut terms = Terms::default();
    match address.strip_suffix(".jsonld").unwrap_or(address) {
        "w3id.org/ro/crate/1.0/context" => terms.ro_crate(0),
        "w3id.org/ro/crate/1.1/context" => terms.ro_crate(1),
        "w3id.org/ro/crate/1.2/context" => terms.ro_crate(2),
        "w3id.org/ro/crate/1.3/context" => terms.ro_crate(3),
        "doi.org/10.5063/schema/codemeta-2.0"
        | "doi.org/10.5063/SCHEMA/CODEMETA-2.0"
        | "raw.githubusercontent.com/codemeta/codemeta/2.0/codemeta" => terms.codemeta(2),
        "w3id.org/codemeta/3.0"
        | "w3id.org/codemeta/3.1"
        | "raw.githubusercontent.com/codemeta/codemeta/3.0/codemeta" => {
            terms.codemeta(3);
        }
        "www.w3.org/ns/activitystreams" => terms.activity_streams(),
        "www.w3.org/ns/anno" => terms.web_annotation(),
        _ => return None,
    }
    Some(json!({ "@context": terms.0 }).to_string())
}

#[derive(Default)]
struct Terms(Map<String, Value>);

impl Terms {
    /// Each of `names` is a term, or `term=name` where its name in the namespace is another. `term=` is a prefix.
    fn with(&mut self, namespace: &str, names: &str, definition: &Value) {
        for entry in names.split(' ') {
            let (term, name) = entry.split_once('=').unwrap_or((entry, entry));
            let mut definition = definition.clone();
            *if definition.is_null() { &mut definition } else { &mut definition["@id"] } =
                format!("{namespace}{name}").into();
            self.0.insert(term.to_owned(), definition);
        }
    }

    fn plain(&mut self, namespace: &str, names: &str) {
        self.with(namespace, names, &Value::Null);
    }

    fn typed(&mut self, namespace: &str, names: &str, datatype: &str) {
        self.with(namespace, names, &json!({ "@type": datatype }));
    }

    /// The published context lists every term of schema.org, where this has a vocabulary.
    fn ro_crate(&mut self, minor: u8) {
        const OLD_RELATIONS: &str = "https://www.w3.org/ns/iana/link-relations/relation#";
        self.plain(SCHEMA, "@vocab= schema= File=MediaObject path=contentUrl Journal=Periodical");
        self.plain(PCDM, "pcdm= hasFile hasMember RepositoryCollection=Collection RepositoryObject=Object");
        self.plain(iri!(pav), "pav= importedFrom importedOn importedBy retrievedFrom retrievedOn retrievedBy");
        self.plain(iri!(prov), "prov= wasDerivedFrom");
        self.plain(iri!(dcterms), "dct= conformsTo");
        self.plain(iri!(rdf), "rdf= HTML");
        self.plain(OLD_RELATIONS, "rel= cite-as");
        self.plain(iri!(rdfs), "rdfs=");
        self.plain(iri!(foaf), "foaf=");
        self.plain(iri!(cc), "cc=");
        self.plain(iri!(w3c), "rdfa=ns/rdfa#");
        self.plain("http://purl.org/", "bibo=ontology/bibo/ frapo=cerif/frapo/");
        self.plain("http://purl.org/ro/", "wfdesc=wfdesc# wfprov=wfprov# roterms=roterms# wf4ever=wf4ever#");
        let bioschemas = "https://bioschemas.org/";
        match minor {
            0 => {
                self.plain(PCDM, "RepositoryObject=object");
                self.plain("http://purl.org/ro/", "Workflow=wfdesc#Workflow Script=wf4ever#Script");
                self.plain("http://purl.org/ro/roterms#", "ExampleRun WorkflowSketch=Sketch");
            }
            1 | 2 => {
                self.plain(bioschemas, "ComputationalWorkflow FormalParameter");
                let properties = if minor == 1 { "ComputationalWorkflow#" } else { "properties/" };
                self.plain(&format!("{bioschemas}{properties}"), "input output");
            }
            _ => self.plain(&format!("{bioschemas}terms/"), "ComputationalWorkflow FormalParameter input output"),
        }
        if minor >= 2 {
            self.plain(RELATIONS, "relation= cite-as");
            self.plain(PCDM, "RepositoryFile=File");
            self.plain(iri!(dcterms), "Standard");
            self.plain(iri!(geo), "geosparql= Geometry asWKT");
            self.plain(PROFILES, "prof= profrole=role/ hasArtifact hasResource hasRole hasToken isProfileOf");
            self.plain(PROFILES, "ResourceDescriptor ResourceRole Profile");
            self.plain(
                CODEMETA,
                "softwareSuggestions continuousIntegration buildInstructions developmentStatus readme",
            );
            self.plain(CODEMETA, "embargoEndDate issueTracker referencePublication hasSourceCode isSourceCodeOf");
            self.plain("https://w3id.org/ro/terms#", "localPath");
            self.plain("http://purl.org/vocab/vann/", "vann=");
        }
    }

    fn codemeta(&mut self, major: u8) {
        const PLAIN: &str = "schema= Organization Person SoftwareSourceCode SoftwareApplication Text URL address \
            affiliation citation contributor copyrightHolder copyrightYear description editor email encoding \
            familyName fileSize funder givenName hasPart isAccessibleForFree isPartOf keywords name operatingSystem \
            permissions position processorRequirements producer programmingLanguage provider publisher \
            runtimePlatform softwareHelp softwareVersion sponsor supportingData targetProduct version";
        const LINKS: &str = "applicationCategory applicationSubCategory codeRepository downloadUrl fileFormat \
            identifier installUrl license memoryRequirements relatedLink sameAs softwareRequirements \
            storageRequirements url";
        self.plain("@", "id type");
        self.plain(SCHEMA, PLAIN);
        self.typed(SCHEMA, LINKS, "@id");
        self.typed(SCHEMA, "dateCreated dateModified datePublished", iri!(schema_http:Date));
        self.with(SCHEMA, "author", &json!({ "@container": "@list" }));
        self.plain(CODEMETA, "codemeta= funding maintainer");
        self.typed(CODEMETA, "buildInstructions developmentStatus issueTracker readme", "@id");
        self.typed(CODEMETA, "referencePublication softwareSuggestions", "@id");
        if major == 2 {
            self.plain(SCHEMA, "creator");
            self.typed(SCHEMA, "releaseNotes", "@id");
            self.typed(CODEMETA, "contIntegration", "@id");
            self.typed(CODEMETA, "embargoDate", iri!(schema_http:Date));
        } else {
            self.plain(SCHEMA, "Review Role endDate releaseNotes reviewAspect reviewBody roleName startDate");
            self.typed(SCHEMA, "review", "@id");
            self.typed(CODEMETA, "continuousIntegration hasSourceCode isSourceCodeOf", "@id");
            self.typed(CODEMETA, "embargoEndDate", iri!(schema_http:Date));
        }
    }

    fn activity_streams(&mut self) {
        const AS: &str = iri!(activity);
        const PLAIN: &str = "as= Accept Activity Add Announce Application Arrive Article Audio Block Collection \
            CollectionPage Create Delete Dislike Document Event Flag Follow Group Ignore Image IntransitiveActivity \
            Invite IsContact IsFollowedBy IsFollowing IsMember Join Leave Like Link Listen Mention Move Note Object \
            Offer OrderedCollection OrderedCollectionPage Organization Page Person Place Profile Question Read Reject \
            Relationship Remove Service TentativeAccept TentativeReject Tombstone Travel Undo Update Video View \
            content hreflang mediaType name preferredUsername rel source summary units";
        const LINKS: &str = "Public actor alsoKnownAs anyOf attachment attributedTo audience bcc bto cc context \
            current describes endpoints first followers following formerType generator href icon image inReplyTo \
            instrument items last liked likes location next oauthAuthorizationEndpoint oauthTokenEndpoint object \
            oneOf origin outbox partOf prev preview provideClientKey proxyUrl relationship replies result \
            sharedInbox shares signClientKey streams subject tag target to uploadMedia url";
        self.plain("@", "id type");
        self.plain(iri!(xsd), "xsd=");
        self.plain(iri!(vcard), "vcard=");
        self.plain(LDP, "ldp=");
        self.typed(LDP, "inbox", "@id");
        self.plain(AS, PLAIN);
        self.typed(AS, LINKS, "@id");
        self.typed(AS, "closed deleted endTime published startTime updated", iri!(xsd:dateTime));
        self.typed(AS, "accuracy altitude latitude longitude radius", iri!(xsd:float));
        self.typed(AS, "height startIndex totalItems width", iri!(xsd:nonNegativeInteger));
        self.typed(AS, "duration", iri!(xsd:duration));
        self.with(AS, "orderedItems=items", &json!({ "@type": "@id", "@container": "@list" }));
        self.with(AS, "contentMap=content nameMap=name summaryMap=summary", &json!({ "@container": "@language" }));
    }

    fn web_annotation(&mut self) {
        // This context has the namespace under `http`.
        const AS: &str = iri!(w3c:"ns/activitystreams#");
        const PLAIN: &str = "oa= Annotation Choice CssSelector CssStylesheet=CssStyle DataPositionSelector \
            FragmentSelector HttpRequestState Motivation RangeSelector ResourceSelection SpecificResource SvgSelector \
            TextPositionSelector TextQuoteSelector TextualBody TimeState XPathSelector auto=autoDirection bodyValue \
            bookmarking classifying commenting describing editing exact highlighting identifying linking \
            ltr=ltrDirection moderating prefix processingLanguage questioning replying reviewing rtl=rtlDirection \
            styleClass suffix tagging";
        const LINKS: &str = "body=hasBody cached=cachedSource canonical endSelector=hasEndSelector refinedBy \
            renderedVia scope=hasScope selector=hasSelector source=hasSource startSelector=hasStartSelector \
            state=hasState stylesheet=styledBy target=hasTarget via";
        self.plain("@", "id type");
        self.plain(iri!(oa), PLAIN);
        self.typed(iri!(oa), LINKS, "@id");
        self.typed(iri!(oa), "motivation=motivatedBy purpose=hasPurpose textDirection", "@vocab");
        self.typed(iri!(oa), "sourceDate sourceDateEnd sourceDateStart", iri!(xsd:dateTime));
        self.typed(iri!(oa), "start end", iri!(xsd:nonNegativeInteger));
        self.plain(AS, "as= Software=Application AnnotationCollection=OrderedCollection");
        self.plain(AS, "AnnotationPage=OrderedCollectionPage");
        self.typed(AS, "first generator last next partOf prev", "@id");
        self.typed(AS, "startIndex total=totalItems", iri!(xsd:nonNegativeInteger));
        self.with(AS, "items", &json!({ "@type": "@id", "@container": "@list" }));
        self.plain(DCMI_TYPES, "dctypes= Audio=Sound Dataset Image=StillImage Text Video=MovingImage");
        self.plain(iri!(foaf), "foaf= Organization Person email=mbox email_sha1=mbox_sha1sum name nickname=nick");
        self.typed(iri!(foaf), "homepage", "@id");
        self.plain(iri!(dcterms), "dcterms=");
        self.typed(iri!(dcterms), "conformsTo creator rights", "@id");
        self.typed(iri!(dcterms), "created generated=issued modified", iri!(xsd:dateTime));
        self.plain(SCHEMA, "schema= Audience accessibility=accessibilityFeature");
        self.typed(SCHEMA, "audience", "@id");
        self.plain(iri!(dc), "dc= format language");
        self.plain(iri!(rdf), "rdf= value");
        self.plain(iri!(rdfs), "rdfs= label");
        self.plain(iri!(skos), "skos=");
        self.plain(iri!(owl), "owl=");
        self.plain(iri!(xsd), "xsd=");
        self.plain(RELATIONS, "iana=");
    }
}
