//! Every type, field and variant of `clew_engine::wire` in release 1.

use std::fmt::Debug;

use clew_engine::wire::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

fn is_data<T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync>(_: T) {}

fn is_choice<T: Copy + Eq + Debug + Serialize + DeserializeOwned, const N: usize>(_: [T; N]) {}

fn is_request<R: Ask + Default + Clone + Debug + PartialEq + Serialize + DeserializeOwned>(_: R) {}

fn is_answered_by<R: Ask<Answer = A>, A: Into<Answer>>(request: R) {
    let _: (&str, Request, fn(Answer) -> Option<A>) = (R::NAME, request.into(), R::answer_from);
}

fn defaults() {
    let _: (Thing, ThingKind, Way, Expansion, ChartEngine, Metric, Measure, Ranking) = Default::default();
    let _: (PatternFilter, PatternSort, PatternRows, PatternFacets, Provenance) = Default::default();
    let _: std::collections::HashSet<(Thing, ThingKind, Way, TailKind)> = [].into();
}

fn aliases(step: Step, edge: Edge, things: Things) {
    let _: (Vec<String>, [String; 3], std::collections::BTreeMap<String, Thing>) = (step, edge, things);
}

fn functions(mut request: Request, similar: &Similar) {
    let _: Option<&str> = request.language();
    let _: &mut Option<String> = request.language_mut();
    let _: fn(&[String]) -> (Vec<Step>, &[String]) = split_steps;
    let _: &str = MembersRequest::BY_LABEL;
    let _: (fn(Expansion) -> &'static str, fn(&str) -> Option<Expansion>) = (Expansion::word, Expansion::from_word);
    let _: (fn(&Bar, Expansion, &str) -> Step, fn(&Bar, bool) -> String) = (Bar::step, Bar::figure);
    let _: (fn(&MemberCell) -> String, fn(&Patterns) -> String) = (MemberCell::text, Patterns::so_far);
    let _: [Box<dyn std::error::Error + Send + Sync>; 2] =
        [Error::new(ErrorCode::Internal, "").into(), Error::bad_request(String::new()).into()];
    let _: (&[TailKind], &[Metric], &[Measure]) = (&TailKind::ALL, &Metric::ALL, &Measure::ALL);
    let _: (fn(TailKind) -> &'static str, fn(&str) -> Option<TailKind>) = (TailKind::name, TailKind::named);
    let _: ([fn(Metric) -> &'static str; 2], fn(Measure) -> &'static str) =
        ([Metric::word, Metric::name], Measure::word);
    let _: (&str, String) = (similar.label(""), similar.why(&similar.items[0]));

    let _: [fn(u64) -> String; 2] = [text::grouped, text::bytes];
    let _: [fn(f64) -> String; 2] = [text::percent, text::score];
    let _: [fn(&str) -> String; 4] = [text::readable, text::compact, text::plural, text::with_article];
    let _: (fn(u64, &str) -> String, fn(u32, bool) -> String) = (text::counted, text::place);
    let _: (fn(&str, &str) -> String, fn(&str) -> &str) = (text::verb, text::noun);
}

fn chart_request(it: ChartRequest) {
    let _: &Vec<Step> = &it.steps;
    let _: &Expansion = &it.expansion;
    let _: &Vec<String> = &it.only;
    let _: &Option<String> = &it.text;
    let _: &Option<u32> = &it.top;
    let _: &ChartEngine = &it.engine;
    let _: &Option<u64> = &it.walks;
    let _: &u64 = &it.tipping;
    let _: &u64 = &it.seed;
    let _: &Option<f64> = &it.timeout;
    let _: &Option<String> = &it.language;
    is_request(ChartRequest { language: None, ..Default::default() });
}

fn members_request(it: MembersRequest) {
    let _: &Vec<Step> = &it.steps;
    let _: &Option<Vec<String>> = &it.columns;
    let _: &Option<String> = &it.sort;
    let _: &bool = &it.descending;
    let _: &u64 = &it.offset;
    let _: &u32 = &it.top;
    let _: &Option<String> = &it.language;
    is_request(MembersRequest { language: None, ..Default::default() });
}

fn expansion() {
    is_choice([
        Expansion::Auto,
        Expansion::Sub,
        Expansion::Out,
        Expansion::In,
        Expansion::Object,
        Expansion::Subject,
        Expansion::Values,
    ]);
}

fn chart_engine() {
    is_choice([ChartEngine::Auto, ChartEngine::Exact, ChartEngine::Ctj, ChartEngine::Wander, ChartEngine::Audit]);
}

fn chart(it: Chart) {
    let _: &bool = &it.exact;
    let _: &Option<String> = &it.note;
    let _: &Expansion = &it.expansion;
    let _: &Vec<Bar> = &it.bars;
    let _: &u64 = &it.bar_count;
    let _: &bool = &it.is_histogram;
    let _: &f64 = &it.total;
    let _: &u64 = &it.walks;
    let _: &String = &it.focus;
    let _: &Vec<String> = &it.trail;
    let _: &String = &it.sparql;
    is_data(it);
}

fn bar(it: Bar) {
    let _: &String = &it.category;
    let _: &String = &it.label;
    let _: &f64 = &it.count;
    let _: &f64 = &it.error;
    let _: &Option<[u64; 2]> = &it.subclasses;
    let _: &Option<[String; 2]> = &it.range;
    is_data(it);
}

fn members(it: Members) {
    let _: &u64 = &it.count;
    let _: &Vec<Thing> = &it.columns;
    let _: &Vec<MemberRow> = &it.rows;
    let _: &String = &it.sparql;
    is_data(it);
}

fn member_row(it: MemberRow) {
    let _: &Thing = &it.member;
    let _: &Vec<MemberCell> = &it.cells;
    is_data(it);
}

fn member_cell(it: MemberCell) {
    let _: &Vec<Thing> = &it.values;
    let _: &u64 = &it.count;
    is_data(it);
}

fn describe_request(it: DescribeRequest) {
    let _: &String = &it.entity;
    let _: &u32 = &it.top;
    let _: &Option<String> = &it.property;
    let _: &Option<String> = &it.language;
    is_request(DescribeRequest { language: None, ..Default::default() });
}

fn description(it: Description) {
    let _: &Thing = &it.entity;
    let _: &Option<String> = &it.summary;
    let _: &u64 = &it.degree;
    let _: &Vec<Thing> = &it.classes;
    let _: &Option<u64> = &it.members;
    let _: &Vec<Fact> = &it.facts;
    is_data(it);
}

fn fact(it: Fact) {
    let _: &Thing = &it.property;
    let _: &Way = &it.way;
    let _: &u64 = &it.count;
    let _: &Vec<Thing> = &it.values;
    let _: &bool = &it.is_heading;
    is_data(it);
}

fn error(it: Error) {
    let _: &ErrorCode = &it.code;
    let _: &String = &it.message;
    let _: &Vec<Thing> = &it.candidates;
    is_data(it);
}

fn error_code() {
    is_choice([
        ErrorCode::BadRequest,
        ErrorCode::UnknownName,
        ErrorCode::AmbiguousName,
        ErrorCode::BadFile,
        ErrorCode::Source,
        ErrorCode::NotAnIndex,
        ErrorCode::Newer,
        ErrorCode::Damaged,
        ErrorCode::TooLarge,
        ErrorCode::Storage,
        ErrorCode::Worker,
        ErrorCode::Closed,
        ErrorCode::Internal,
    ]);
}

fn info_request(it: InfoRequest) {
    let _: &Option<String> = &it.language;
    is_request(InfoRequest { language: None, ..Default::default() });
}

fn info(it: Info) {
    let _: &u64 = &it.triples;
    let _: &u64 = &it.links;
    let _: &u64 = &it.nodes;
    let _: &u64 = &it.classes;
    let _: &u64 = &it.properties;
    let _: &u64 = &it.bytes;
    let _: &String = &it.build;
    let _: &Option<String> = &it.title;
    let _: &Option<String> = &it.description;
    let _: &Option<String> = &it.licence;
    let _: &Option<String> = &it.credit;
    let _: &Vec<String> = &it.languages;
    let _: &Vec<String> = &it.rankings;
    let _: &Vec<Counted> = &it.main_classes;
    let _: &Vec<Counted> = &it.main_properties;
    let _: &Vec<Counted> = &it.best_connected;
    let _: &Vec<[Thing; 2]> = &it.examples;
    is_data(it);
}

fn build_report(it: BuildReport) {
    let _: &u64 = &it.triples;
    let _: &u64 = &it.skipped;
    let _: &Vec<BuildWarning> = &it.warnings;
    let _: &u64 = &it.bytes;
    is_data(it);
}

fn build_warning(it: BuildWarning) {
    let _: &String = &it.cause;
    let _: &u64 = &it.count;
    let _: &Vec<String> = &it.examples;
    is_data(it);
}

fn paths_request(it: PathsRequest) {
    let _: &Vec<String> = &it.entities;
    let _: &u32 = &it.max_length;
    let _: &Option<u64> = &it.max_degree;
    let _: &u64 = &it.hub_degree;
    let _: &Vec<String> = &it.exclude;
    let _: &u32 = &it.top;
    let _: &bool = &it.per_pair;
    let _: &Option<u32> = &it.max_edges;
    let _: &f64 = &it.timeout;
    let _: &Option<String> = &it.language;
    is_request(PathsRequest { language: None, ..Default::default() });
}

fn paths(it: Paths) {
    let _: &bool = &it.complete;
    let _: &Option<String> = &it.note;
    let _: &u64 = &it.path_count;
    let _: &Vec<Edge> = &it.edges;
    let _: &u64 = &it.edge_count;
    let _: &Vec<Path> = &it.paths;
    let _: &Vec<String> = &it.entities;
    let _: &Vec<PathPair> = &it.pairs;
    let _: &Vec<Counted> = &it.properties;
    let _: &Things = &it.things;
    is_data(it);
}

fn path(it: Path) {
    let _: &f64 = &it.cost;
    let _: &Vec<String> = &it.nodes;
    let _: &Vec<Edge> = &it.edges;
    is_data(it);
}

fn path_pair(it: PathPair) {
    let _: &[String; 2] = &it.ends;
    let _: &u64 = &it.path_count;
    is_data(it);
}

fn pattern_rows_request(it: PatternRowsRequest) {
    let _: &String = &it.keep;
    let _: &PatternFilter = &it.filter;
    let _: &PatternSort = &it.sort;
    let _: &bool = &it.unfolded;
    let _: &u32 = &it.offset;
    let _: &u32 = &it.limit;
    let _: &Option<String> = &it.language;
    is_request(PatternRowsRequest { language: None, ..Default::default() });
}

fn pattern_detail_request(it: PatternDetailRequest) {
    let _: &String = &it.keep;
    let _: &u32 = &it.id;
    let _: &u32 = &it.limit;
    let _: &Option<String> = &it.language;
    is_request(PatternDetailRequest { language: None, ..Default::default() });
}

fn pattern_file_request(it: PatternFileRequest) {
    let _: &String = &it.keep;
    let _: &PatternFilter = &it.filter;
    let _: &bool = &it.csv;
    let _: &Option<String> = &it.language;
    is_request(PatternFileRequest { language: None, ..Default::default() });
}

fn pattern_open_request(it: PatternOpenRequest) {
    let _: &String = &it.keep;
    let _: &String = &it.text;
    let _: &bool = &it.first;
    let _: &bool = &it.last;
    let _: &Option<String> = &it.language;
    is_request(PatternOpenRequest { language: None, ..Default::default() });
}

fn pattern_filter(it: PatternFilter) {
    let _: &String = &it.text;
    let _: &Option<String> = &it.class;
    let _: &Option<u32> = &it.min_support;
    let _: &Option<u32> = &it.max_support;
    let _: &Option<u32> = &it.depth;
    let _: &Option<u32> = &it.length;
    let _: &Option<u32> = &it.width;
    let _: &Option<TailKind> = &it.tail;
    let _: &bool = &it.exceptions;
    is_data(it);
}

fn pattern_sort() {
    is_choice([PatternSort::Surprise, PatternSort::Support, PatternSort::Share, PatternSort::Length]);
}

fn pattern_rows(it: PatternRows) {
    let _: &u32 = &it.count;
    let _: &u32 = &it.matching;
    let _: &u32 = &it.row_count;
    let _: &u32 = &it.offset;
    let _: &Vec<PatternRow> = &it.rows;
    let _: &PatternFacets = &it.facets;
    let _: &Provenance = &it.provenance;
    is_data(it);
}

fn pattern_row(it: PatternRow) {
    let _: &Pattern = &it.pattern;
    let _: &u32 = &it.folded;
    is_data(it);
}

fn pattern_facets(it: PatternFacets) {
    let _: &Vec<Counted> = &it.classes;
    let _: &Vec<(u32, u32)> = &it.depths;
    let _: &Vec<(u32, u32)> = &it.lengths;
    let _: &Vec<(u32, u32)> = &it.widths;
    let _: &Vec<(TailKind, u32)> = &it.tails;
    let _: &u32 = &it.exceptions;
    is_data(it);
}

fn provenance(it: Provenance) {
    let _: &Vec<(String, String)> = &it.mining;
    let _: &Option<bool> = &it.complete;
    let _: &Vec<(String, u32)> = &it.filters;
    is_data(it);
}

fn pattern_detail(it: PatternDetail) {
    let _: &Pattern = &it.pattern;
    let _: &String = &it.class_label;
    let _: &Vec<PatternClause> = &it.clauses;
    let _: &Vec<Thing> = &it.members;
    let _: &Option<String> = &it.exceptions_sentence;
    let _: &Vec<RangeDistribution> = &it.distributions;
    let _: &Vec<Pattern> = &it.alike;
    let _: &u32 = &it.alike_count;
    is_data(it);
}

fn pattern_clause(it: PatternClause) {
    let _: &u32 = &it.depth;
    let _: &String = &it.property;
    let _: &TailKind = &it.kind;
    let _: &String = &it.tail;
    is_data(it);
}

fn range_distribution(it: RangeDistribution) {
    let _: &String = &it.property;
    let _: &String = &it.range;
    let _: &[String; 2] = &it.ends;
    let _: &[f64; 2] = &it.span;
    let _: &Vec<u32> = &it.all;
    let _: &Vec<u32> = &it.rest;
    is_data(it);
}

fn pattern_file(it: PatternFile) {
    let _: &String = &it.text;
    is_data(it);
}

fn patterns_opened(it: PatternsOpened) {
    let _: &u32 = &it.count;
    let _: &u32 = &it.skipped;
    is_data(it);
}

fn patterns_request(it: PatternsRequest) {
    let _: &Option<u32> = &it.min_support;
    let _: &Option<String> = &it.class;
    let _: &Vec<Step> = &it.focus;
    let _: &Option<u32> = &it.max_depth;
    let _: &Option<u32> = &it.max_length;
    let _: &Option<u32> = &it.max_width;
    let _: &Vec<TailKind> = &it.tails;
    let _: &Option<f64> = &it.timeout;
    let _: &Option<u32> = &it.max_memory;
    let _: &u32 = &it.seed;
    let _: &Option<u32> = &it.top;
    let _: &bool = &it.exceptions;
    let _: &Option<String> = &it.keep;
    let _: &Option<String> = &it.language;
    is_request(PatternsRequest { language: None, ..Default::default() });
}

fn tail_kind() {
    is_choice([
        TailKind::Constant,
        TailKind::Class,
        TailKind::Datatype,
        TailKind::Number,
        TailKind::Time,
        TailKind::Text,
    ]);
}

fn patterns(it: Patterns) {
    let _: &bool = &it.complete;
    let _: &Option<String> = &it.note;
    let _: &PatternSettings = &it.settings;
    let _: &Vec<Counted> = &it.classes;
    let _: &u32 = &it.count;
    let _: &u32 = &it.length;
    let _: &f64 = &it.progress;
    let _: &Vec<Pattern> = &it.patterns;
    is_data(it);
}

fn pattern_settings(it: PatternSettings) {
    let _: &u32 = &it.min_support;
    let _: &Option<Thing> = &it.class;
    let _: &Option<String> = &it.focus;
    let _: &u32 = &it.max_depth;
    let _: &u32 = &it.max_length;
    let _: &u32 = &it.max_width;
    let _: &Vec<TailKind> = &it.tails;
    let _: &u32 = &it.seed;
    is_data(it);
}

fn pattern(it: Pattern) {
    let _: &u32 = &it.id;
    let _: &String = &it.class;
    let _: &u32 = &it.support;
    let _: &u32 = &it.population;
    let _: &u32 = &it.depth;
    let _: &u32 = &it.length;
    let _: &u32 = &it.width;
    let _: &String = &it.sentence;
    let _: &String = &it.sparql;
    let _: &Option<String> = &it.definition;
    let _: &f32 = &it.surprise;
    let _: &Option<f32> = &it.expected;
    let _: &u32 = &it.exception_count;
    let _: &Vec<Thing> = &it.exceptions;
    let _: &Option<u32> = &it.folded_under;
    is_data(it);
}

fn rank_request(it: RankRequest) {
    let _: &Metric = &it.metric;
    let _: &u32 = &it.steps;
    let _: &bool = &it.mean;
    let _: &bool = &it.undirected;
    let _: &Option<String> = &it.class;
    let _: &Vec<Step> = &it.focus;
    let _: &bool = &it.hide_schema;
    let _: &u32 = &it.top;
    let _: &bool = &it.all;
    let _: &bool = &it.exact;
    let _: &f64 = &it.timeout;
    let _: &u32 = &it.seed;
    let _: &bool = &it.fresh;
    let _: &bool = &it.distribution;
    let _: &Option<Metric> = &it.against;
    let _: &Option<u64> = &it.max_download;
    let _: &Option<String> = &it.language;
    is_request(RankRequest { language: None, ..Default::default() });
}

fn metric() {
    is_choice([
        Metric::Pagerank,
        Metric::Degree,
        Metric::Betweenness,
        Metric::Load,
        Metric::Accessibility,
        Metric::AccessibilityIn,
    ]);
}

fn ranking(it: Ranking) {
    let _: &bool = &it.exact;
    let _: &Option<String> = &it.note;
    let _: &Option<String> = &it.doing;
    let _: &f64 = &it.progress;
    let _: &Vec<RankedItem> = &it.items;
    let _: &bool = &it.more;
    let _: &u64 = &it.count;
    let _: &Option<String> = &it.class;
    let _: &Option<String> = &it.focus;
    let _: &u32 = &it.hidden;
    let _: &Option<u64> = &it.download;
    let _: &f64 = &it.seconds;
    let _: &Option<Distribution> = &it.distribution;
    let _: &Option<Comparison> = &it.comparison;
    let _: &Things = &it.things;
    is_data(it);
}

fn ranked_item(it: RankedItem) {
    let _: &String = &it.node;
    let _: &f64 = &it.score;
    let _: &f64 = &it.error;
    let _: &u32 = &it.place;
    let _: &bool = &it.tied;
    is_data(it);
}

fn distribution(it: Distribution) {
    let _: &f64 = &it.lowest;
    let _: &f64 = &it.highest;
    let _: &Vec<u32> = &it.counts;
    let _: &u64 = &it.zeros;
    is_data(it);
}

fn comparison(it: Comparison) {
    let _: &Metric = &it.metric;
    let _: &bool = &it.exact;
    let _: &Option<f64> = &it.correlation;
    let _: &Vec<ScorePair> = &it.points;
    is_data(it);
}

fn score_pair(it: ScorePair) {
    let _: &Option<String> = &it.node;
    let _: &f32 = &it.score;
    let _: &f32 = &it.other;
    is_data(it);
}

fn search_request(it: SearchRequest) {
    let _: &String = &it.text;
    let _: &u32 = &it.top;
    let _: &bool = &it.classes;
    let _: &Option<String> = &it.language;
    is_request(SearchRequest { language: None, ..Default::default() });
}

fn matches(it: Matches) {
    let _: &Vec<Thing> = &it.items;
    is_data(it);
}

fn similar_request(it: SimilarRequest) {
    let _: &String = &it.entity;
    let _: &Measure = &it.measure;
    let _: &u32 = &it.top;
    let _: &bool = &it.all;
    let _: &bool = &it.exact;
    let _: &Option<String> = &it.language;
    is_request(SimilarRequest { language: None, ..Default::default() });
}

fn standing_request(it: StandingRequest) {
    let _: &String = &it.entity;
    let _: &Option<String> = &it.language;
    is_request(StandingRequest { language: None, ..Default::default() });
}

fn measure() {
    is_choice([Measure::Overlap, Measure::Ldsd, Measure::Icpr]);
}

fn similar(it: Similar) {
    let _: &bool = &it.exact;
    let _: &Option<String> = &it.note;
    let _: &String = &it.entity;
    let _: &Vec<SimilarItem> = &it.items;
    let _: &bool = &it.more;
    let _: &Things = &it.things;
    is_data(it);
}

fn similar_item(it: SimilarItem) {
    let _: &String = &it.node;
    let _: &f64 = &it.score;
    let _: &u32 = &it.place;
    let _: &bool = &it.tied;
    let _: &Vec<Reason> = &it.reasons;
    let _: &u32 = &it.reason_count;
    is_data(it);
}

fn reason(it: Reason) {
    let _: &Option<String> = &it.property;
    let _: &Way = &it.way;
    let _: &Option<String> = &it.other;
    is_data(it);
}

fn standing(it: Standing) {
    let _: &u32 = &it.place;
    let _: &bool = &it.tied;
    let _: &u32 = &it.among;
    let _: &Similar = &it.similar;
    is_data(it);
}

fn thing(it: Thing) {
    let _: &String = &it.node;
    let _: &String = &it.label;
    let _: &ThingKind = &it.kind;
    let _: &Option<String> = &it.class;
    let _: &Option<String> = &it.picture;
    is_data(it);
}

fn thing_kind() {
    is_choice([ThingKind::Entity, ThingKind::Class, ThingKind::Property, ThingKind::Value]);
}

fn counted(it: Counted) {
    let _: &Thing = &it.thing;
    let _: &u64 = &it.count;
    is_data(it);
}

fn way() {
    is_choice([Way::Out, Way::In]);
}

fn requests(request: Request, answer: Answer) {
    match request {
        Request::Info(request) => is_answered_by::<InfoRequest, Info>(request),
        Request::Search(request) => is_answered_by::<SearchRequest, Matches>(request),
        Request::Describe(request) => is_answered_by::<DescribeRequest, Description>(request),
        Request::Paths(request) => is_answered_by::<PathsRequest, Paths>(request),
        Request::Chart(request) => is_answered_by::<ChartRequest, Chart>(request),
        Request::Members(request) => is_answered_by::<MembersRequest, Members>(request),
        Request::Rank(request) => is_answered_by::<RankRequest, Ranking>(request),
        Request::Similar(request) => is_answered_by::<SimilarRequest, Similar>(request),
        Request::Standing(request) => is_answered_by::<StandingRequest, Standing>(request),
        Request::Patterns(request) => is_answered_by::<PatternsRequest, Patterns>(request),
        Request::PatternRows(request) => is_answered_by::<PatternRowsRequest, PatternRows>(request),
        Request::PatternDetail(request) => is_answered_by::<PatternDetailRequest, PatternDetail>(request),
        Request::PatternFile(request) => is_answered_by::<PatternFileRequest, PatternFile>(request),
        Request::PatternOpen(request) => is_answered_by::<PatternOpenRequest, PatternsOpened>(request),
        _ => {}
    }
    match answer {
        Answer::Info(answer) => drop::<Box<Info>>(answer),
        Answer::Search(answer) => drop::<Box<Matches>>(answer),
        Answer::Describe(answer) => drop::<Box<Description>>(answer),
        Answer::Paths(answer) => drop::<Box<Paths>>(answer),
        Answer::Chart(answer) => drop::<Box<Chart>>(answer),
        Answer::Members(answer) => drop::<Box<Members>>(answer),
        Answer::Rank(answer) => drop::<Box<Ranking>>(answer),
        Answer::Similar(answer) => drop::<Box<Similar>>(answer),
        Answer::Standing(answer) => drop::<Box<Standing>>(answer),
        Answer::Patterns(answer) => drop::<Box<Patterns>>(answer),
        Answer::PatternRows(answer) => drop::<Box<PatternRows>>(answer),
        Answer::PatternDetail(answer) => drop::<Box<PatternDetail>>(answer),
        Answer::PatternFile(answer) => drop::<Box<PatternFile>>(answer),
        Answer::PatternOpen(answer) => drop::<Box<PatternsOpened>>(answer),
        _ => {}
    }
}
