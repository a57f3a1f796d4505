//! What part of speech a word is. A word that is not listed, and has no telling ending, is of none.

/// Common nouns that have a plural, but for those that [`NOUN_ENDINGS`] tells.
const NOUNS: &str = "\
    account act activity actor address affiliate age agency agent aircraft airline airport album alias altitude \
    amount anatomy ancestor angle animal answer anthem approach architect archive area army art article artist \
    artwork aspect asset atom attribute audience author authority award axiom band bank base basin battle beach bill \
    biography bird birth birthday birthplace block blog board boat body book border borough boss bound boundary box \
    branch brand bridge brother budget building bus business cabinet calendar call camera campaign campus canal \
    candidate canton capital caption car card career case cast castle catalog catalogue category cause cell center \
    centre ceremony chain chair channel chapter character charge chart chemical child church circuit citizen city \
    claim class client climate clinic club coach coast code coin collage colleague college colony color colour \
    column comedy comic command committee community company component compound concept concert config conflict \
    constraint contact content contest context continent contract coordinate copy copyright cost council count \
    country county couple course court cover credit crew crime crop cuisine culture currency curriculum cycle dance \
    database dataset date daughter day deadline death decade degree depth deputy descendant design device diagnosis \
    dialect diet discipline discount disease dish district doctor domain dose draft drama drawing drink drug \
    dwelling dynasty earthquake economy edge effect element email empire end engine entry enzyme episode era error \
    essay estate event example expert fact faculty family fan farm father feature fee festival field figure file \
    film firm flag flavor flavour flight floor flower food force forest form format formula frame franchise freight \
    frequency friend fruit fuel fund gallery game garden gender gene genre goal grade grant graph group guide \
    habitat head height hero highway history hobby holiday home homepage hospital host hotel hour house human \
    husband icon id idea image income index individual industry ingredient input instance institute interest interval \
    invoice island issue item job journal journey judge key keyword kind king kingdom label laboratory lake land \
    landmark language latitude laureate law league lecture length lesson letter level library licence license limit \
    line link list loan locale lodge logo longitude machine magazine mammal man manuscript map margin mark market \
    marriage mass match material mayor meal measure medal medicine medium meeting menu message metal method metric \
    mine mineral minute mode model module molecule monarch month moon mother motto mountain movie museum name \
    namespace network nickname node note novel number object ocean offer office opera opponent option orchestra \
    order organ origin outcome output package page painting paper parent park part participant party patent path \
    pathway patient pattern peak period person phase phenotype phone photo photograph phrase picture piece pizza \
    place plan planet plant platform play plot poem poet point policy port portrait post poster predecessor prefix \
    price principal print prize problem procedure process product profile program programme project property protein \
    protocol province pseudonym purpose quake queen race railway range rank rate rating reason recipe record recording regime region \
    release relief religion report representative republic request resource restaurant result revenue review reward right \
    risk river road rock role roof room round route rule runtime runway salary sample scale scene schedule schema \
    scheme school scope score screenplay script sculpture sea season seat second sentence server service set sex \
    shape shelf ship shop show sibling side sign signal signature single sister site size skill society software son song \
    sound soundtrack source space specimen speech speed sport spouse square stadium stage standard star start state \
    status step stock stop store story strategy stream street structure student studio study style subclass subject \
    suburb summary summit surname survey symbol symptom synonym system table tag target task tax taxon team \
    technique technology temperature template term territory test text theatre theme theory thing ticket time \
    timezone tissue title tool topic topping total tour town track trade trail train trait treaty tree trial tribe \
    trip trophy tweet type unit url user valley value variable variant variety vehicle venue video view village \
    visit voice volcano volume vote voyage wall war warehouse way weapon website week weight width wife window wine \
    woman word work workshop world year zone";
/// Nearly every word with one of these is such a noun.
const NOUN_ENDINGS: &str = "\
    ance ancy ee ence ency er ian ism ist ity logy ment ness or ship sion tion";
/// These only end like one.
const NOT_NOUNS: &str = "\
    after asian australian better between brazilian broader canadian christian closer earlier egyptian former \
    greater higher however indian inferior inner interior italian larger later lesser longer lower major minor \
    narrower nearer never newer older other outer over prior proper russian shorter smaller super superior together \
    under upper water weather whether wider younger";
/// In the third person. Where one can be a plural noun too, labels mostly mean the verb.
const VERBS: &str = "\
    accepts affects aids allows applies approves attends belongs bets borders buys calls carries causes cites comes \
    competes connects consists consumes contains contributes covers creates crosses decreases defines delivers denotes \
    depends depicts derives describes detects develops directs discusses drains eats edits employs enables encodes \
    ends enters exhibits expresses extends faces falls feeds flows follows generates gives goes governs grows hates holds \
    implements implies imports includes increases influences inherits inhibits interacts involves joins knows leads \
    lies likes lives loves maintains makes manages meets mentions needs occurs opposes overlaps owns participates \
    pays performs plays possesses precedes prevents produces provides publishes reads receives refers regulates replaces \
    represents requires resembles retweets runs says sees sells sends serves shares speaks specifies starts studies \
    succeeds supersedes supervises supplies supports surrounds takes teaches touches treats uses visits wants wears \
    works writes";
/// Verbs that are the same for any number of subjects.
const FIXED_VERBS: &str = "\
    attended can could did had influenced joined married may must once preceded should succeeded taught visited won \
    wrote";
/// These take no "is" before their prepositions: "died in".
const PAST_BEFORE_PREPOSITION: &str = "\
    acted appeared collaborated competed contributed died graduated grew happened lived moved occurred participated \
    performed played served starred studied worked";
/// Those that end labels.
const PREPOSITIONS: &str = "\
    about above across after against along around as at before behind below beside between by during for from in \
    inside into near of off on onto outside over than through to towards under until upon via with within without";

/// Saving patterns asks this millions of times, and a search of the text is far quicker than splitting it.
fn is_among(word: &str, list: &str) -> bool {
    let is_first = || list.strip_prefix(word).is_some_and(|rest| rest.starts_with(' '));
    let is_last = || list.strip_suffix(word).is_some_and(|rest| rest.ends_with(' '));
    !word.contains(' ') && (list.contains(&[" ", word, " "].concat()) || is_first() || is_last())
}

/// `word` is in lower case, as for all these.
pub(super) fn is_noun(word: &str) -> bool {
    let has_ending = NOUN_ENDINGS.split(' ').any(|ending| word.len() > ending.len() + 2 && word.ends_with(ending));
    is_among(word, NOUNS) || has_ending && !is_among(word, NOT_NOUNS)
}

pub(super) fn is_plural_noun(word: &str) -> bool {
    let singular =
        |ending: &str, rest: &str| word.strip_suffix(ending).is_some_and(|stem| is_noun(&format!("{stem}{rest}")));
    is_among(word, "children men people series species women")
        || singular("s", "")
        || singular("es", "")
        || singular("ies", "y")
}

pub(super) fn is_verb(word: &str) -> bool {
    is_among(word, VERBS) || is_among(word, FIXED_VERBS)
}

pub(super) fn is_intransitive_past(word: &str) -> bool {
    is_among(word, PAST_BEFORE_PREPOSITION)
}

pub(super) fn is_preposition(word: &str) -> bool {
    is_among(word, PREPOSITIONS)
}

#[cfg(test)]
mod tests {
    use super::is_among;

    #[test]
    fn only_whole_words_are_listed() {
        let is_listed = |word| is_among(word, "art work year");
        assert_eq!(["art", "work", "year"].map(is_listed), [true; 3]);
        assert_eq!(["", "ar", "ork", "ear", "art work"].map(is_listed), [false; 5]);
    }
}
