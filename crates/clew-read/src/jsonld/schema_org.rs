//! The context of schema.org, as of its release 30.0.
//!
//! Most of the published context's three thousand terms say no more than its `@vocab` does. These are the rest.

use clew_index::iri;
use serde_json::{Map, json};

const VOCABULARY: &str = iri!(schema_http);

/// The properties whose strings are links.
const LINKS: &str = "\
    acquireLicensePage actionableFeedbackPolicy afterMedia archivedAt associatedDisease beforeMedia \
    benefitsSummaryUrl codeRepository colleague colorSwatch constraintProperty contentUrl correctionsPolicy \
    discussionUrl diseasePreventionInfo diseaseSpreadStatistics diversityPolicy diversityStaffingReport \
    documentation downloadUrl duringMedia embedUrl ethicsPolicy gameLocation gettingTestedInfo hasGS1DigitalLink \
    hasMap hasMolecularFunction healthPlanMarketingUrl image inCodeSet inDefinedTermSet installUrl isBasedOn \
    isBasedOnUrl isInvolvedInBiologicalProcess isLocatedInSubcellularLocation isPartOf labelDetails layoutImage \
    license logo mainEntityOfPage map maps masthead merchantReturnLink missionCoveragePrioritiesPolicy \
    newsUpdatesAndGuidelines noBylinesPolicy originalMediaLink paymentUrl prescribingInfo productReturnLink \
    publicTransportClosuresInfo publishingPrinciples quarantineGuidelines relatedLink replyToUrl sameAs \
    schoolClosuresInfo screenshot sdLicense season serviceUrl shippingSettingsLink significantLink \
    significantLinks speakable target targetUrl thumbnailUrl tourBookingPage trackingUrl travelBans \
    unnamedSourcesPolicy url usageInfo verificationFactCheckingPolicy webFeed";

/// The properties whose strings are of the type `Date`.
const DATES: &str = "\
    applicationStartDate auditDate availabilityEnds availabilityStarts birthDate commentTime dateCreated \
    dateDeleted dateIssued dateModified datePosted datePublished dateRead dateVehicleFirstRegistered deathDate \
    dissolutionDate endDate exceptDate expectedArrivalFrom expectedArrivalUntil expires foundingDate \
    guidelineDate lastReviewed legislationDate legislationDateOfApplicability legislationDateVersion \
    merchantReturnDays modelDate observationDate orderDate paymentDueDate previousStartDate priceValidUntil \
    productionDate purchaseDate releaseDate scheduledPaymentDate scheduledTime sdDatePublished startDate \
    uploadDate validFrom validThrough validUntil vehicleModelDate";

const PREFIXES: &[(&str, &str)] = &[
    ("bibo", "http://purl.org/ontology/bibo/"),
    ("brick", "https://brickschema.org/schema/Brick#"),
    ("cmns-cls", "https://www.omg.org/spec/Commons/Classifiers/"),
    ("cmns-col", "https://www.omg.org/spec/Commons/Collections/"),
    ("cmns-dt", "https://www.omg.org/spec/Commons/DatesAndTimes/"),
    ("cmns-ge", "https://www.omg.org/spec/Commons/GeopoliticalEntities/"),
    ("cmns-id", "https://www.omg.org/spec/Commons/Identifiers/"),
    ("cmns-loc", "https://www.omg.org/spec/Commons/Locations/"),
    ("cmns-q", "https://www.omg.org/spec/Commons/Quantities/"),
    ("cmns-txt", "https://www.omg.org/spec/Commons/Text/"),
    ("csvw", "http://www.w3.org/ns/csvw#"),
    ("dc", iri!(dc)),
    ("dcam", "http://purl.org/dc/dcam/"),
    ("dcat", iri!(dcat)),
    ("dcmitype", "http://purl.org/dc/dcmitype/"),
    ("dct", iri!(dcterms)),
    ("dcterms", iri!(dcterms)),
    ("dctype", "http://purl.org/dc/dcmitype/"),
    ("doap", "http://usefulinc.com/ns/doap#"),
    ("eli", "http://data.europa.eu/eli/ontology#"),
    ("fibo-be-corp-corp", "https://spec.edmcouncil.org/fibo/ontology/BE/Corporations/Corporations/"),
    ("fibo-be-ge-ge", "https://spec.edmcouncil.org/fibo/ontology/BE/GovernmentEntities/GovernmentEntities/"),
    ("fibo-be-le-cb", "https://spec.edmcouncil.org/fibo/ontology/BE/LegalEntities/CorporateBodies/"),
    ("fibo-be-le-lp", "https://spec.edmcouncil.org/fibo/ontology/BE/LegalEntities/LegalPersons/"),
    (
        "fibo-be-nfp-nfp",
        "https://spec.edmcouncil.org/fibo/ontology/BE/NotForProfitOrganizations/NotForProfitOrganizations/",
    ),
    ("fibo-be-oac-cctl", "https://spec.edmcouncil.org/fibo/ontology/BE/OwnershipAndControl/CorporateControl/"),
    ("fibo-fbc-dae-dbt", "https://spec.edmcouncil.org/fibo/ontology/FBC/DebtAndEquities/Debt/"),
    (
        "fibo-fbc-pas-fpas",
        "https://spec.edmcouncil.org/fibo/ontology/FBC/ProductsAndServices/FinancialProductsAndServices/",
    ),
    ("fibo-fnd-acc-cur", "https://spec.edmcouncil.org/fibo/ontology/FND/Accounting/CurrencyAmount/"),
    ("fibo-fnd-agr-ctr", "https://spec.edmcouncil.org/fibo/ontology/FND/Agreements/Contracts/"),
    ("fibo-fnd-arr-doc", "https://spec.edmcouncil.org/fibo/ontology/FND/Arrangements/Documents/"),
    ("fibo-fnd-arr-lif", "https://spec.edmcouncil.org/fibo/ontology/FND/Arrangements/Lifecycles/"),
    ("fibo-fnd-dt-oc", "https://spec.edmcouncil.org/fibo/ontology/FND/DatesAndTimes/Occurrences/"),
    ("fibo-fnd-org-org", "https://spec.edmcouncil.org/fibo/ontology/FND/Organizations/Organizations/"),
    ("fibo-fnd-pas-pas", "https://spec.edmcouncil.org/fibo/ontology/FND/ProductsAndServices/ProductsAndServices/"),
    ("fibo-fnd-plc-adr", "https://spec.edmcouncil.org/fibo/ontology/FND/Places/Addresses/"),
    ("fibo-fnd-plc-fac", "https://spec.edmcouncil.org/fibo/ontology/FND/Places/Facilities/"),
    ("fibo-fnd-plc-loc", "https://spec.edmcouncil.org/fibo/ontology/FND/Places/Locations/"),
    ("fibo-fnd-pty-pty", "https://spec.edmcouncil.org/fibo/ontology/FND/Parties/Parties/"),
    ("fibo-fnd-rel-rel", "https://spec.edmcouncil.org/fibo/ontology/FND/Relations/Relations/"),
    ("fibo-pay-ps-ps", "https://spec.edmcouncil.org/fibo/ontology/PAY/PaymentServices/PaymentServices/"),
    ("foaf", iri!(foaf)),
    ("gleif-L1", "https://www.gleif.org/ontology/L1/"),
    ("gs1", "https://ref.gs1.org/voc/"),
    ("hydra", "http://www.w3.org/ns/hydra/core#"),
    ("lcc-3166-1", "https://www.omg.org/spec/LCC/Countries/ISO3166-1-CountryCodes/"),
    ("lcc-4217", "https://www.omg.org/spec/LCC/Countries/ISO4217-CurrencyCodes/"),
    ("lcc-cr", "https://www.omg.org/spec/LCC/Countries/CountryRepresentation/"),
    ("lcc-lr", "https://www.omg.org/spec/LCC/Languages/LanguageRepresentation/"),
    ("lrmoo", "http://iflastandards.info/ns/lrm/lrmoo/"),
    ("mo", "http://purl.org/ontology/mo/"),
    ("odrl", "http://www.w3.org/ns/odrl/2/"),
    ("og", "http://ogp.me/ns#"),
    ("org", "http://www.w3.org/ns/org#"),
    ("owl", iri!(owl)),
    ("prof", "http://www.w3.org/ns/dx/prof/"),
    ("prov", iri!(prov)),
    ("qb", "http://purl.org/linked-data/cube#"),
    ("rdf", iri!(rdf)),
    ("rdfs", iri!(rdfs)),
    ("sarif", "http://sarif.info/"),
    ("schema", iri!(schema_http)),
    ("sh", iri!(sh)),
    ("skos", iri!(skos)),
    ("snomed", "http://purl.bioontology.org/ontology/SNOMEDCT/"),
    ("sosa", "http://www.w3.org/ns/sosa/"),
    ("ssn", "http://www.w3.org/ns/ssn/"),
    ("time", "http://www.w3.org/2006/time#"),
    ("unece", "http://unece.org/vocab#"),
    ("vann", "http://purl.org/vocab/vann/"),
    ("vcard", "http://www.w3.org/2006/vcard/ns#"),
    ("void", iri!(void)),
    ("xml", "http://www.w3.org/XML/1998/namespace"),
    ("xsd", iri!(xsd)),
];

/// The context document at `url`, if it is one of schema.org's addresses.
pub(super) fn context_at(url: &str) -> Option<String> {
    let address = url.strip_prefix("https://").or(url.strip_prefix("http://"))?;
    let path = address.trim_start_matches("www.").strip_prefix("schema.org")?;
    if !matches!(path, "" | "/" | "/docs/jsonldcontext.json" | "/docs/jsonldcontext.jsonld") {
        return None;
    }
    let aliases = [("@vocab", VOCABULARY), ("id", "@id"), ("type", "@type"), ("HTML", "rdf:HTML")];
    let mut terms: Map<_, _> = PREFIXES.iter().chain(&aliases).map(|&(term, iri)| (term.into(), iri.into())).collect();
    for (names, datatype) in [(LINKS, "@id"), (DATES, "Date")] {
        let define = |name: &str| (name.to_owned(), json!({ "@id": format!("{VOCABULARY}{name}"), "@type": datatype }));
        terms.extend(names.split(' ').map(define));
    }
    Some(json!({ "@context": terms }).to_string())
}
