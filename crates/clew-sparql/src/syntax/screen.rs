//! What is refused before it is parsed. The parser recurses, and reads the arguments of some functions twice.

use super::tokens::{Kind, Token, form};
use crate::error::Error;

const DEEPEST: usize = 48;
/// Each makes the parsed tree one deeper.
const MOST_OPERATORS: usize = 1000;
const MOST_TOKENS_READ_AGAIN: u64 = 1 << 18;

const READ_TWICE: [&str; 4] = ["REGEX", "REPLACE", "SUBSTR", "GROUP_CONCAT"];
const CLAUSES: [&str; 3] = ["AS", "BIND", "FILTER"];
const UPDATES: [&str; 10] = ["INSERT", "DELETE", "WITH", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD"];

pub(super) fn admit(tokens: &[Token]) -> Result<(), Error> {
    let refuse = |reason: String| Err(Error::Refused(reason));
    let Some(form) = form(tokens) else {
        return refuse("There is no query. Try: SELECT * WHERE { ?s ?p ?o } LIMIT 10".to_owned());
    };
    if let Some(update) = UPDATES.iter().find(|update| form.is(update)) {
        return refuse(format!("{update} is an update, and Clew only reads. Change the file, and build it again."));
    }

    // For each open bracket, how often what is inside it is read.
    let (mut readings, mut operators, mut read_again, mut is_data) = (vec![1u64], 0, 0, false);
    for (at, token) in tokens.iter().enumerate() {
        let times = readings.last().copied().unwrap_or(1);
        let follows = |word: &&str| at > 0 && tokens[at - 1].is(word);
        match token.text {
            "(" | "{" | "[" => readings.push(if READ_TWICE.iter().any(follows) { 2 * times } else { times }),
            ")" | "}" | "]" => readings.truncate(readings.len().max(2) - 1),
            _ => {}
        }
        is_data = token.is("VALUES") || is_data && token.text != "}";
        let is_operator = token.kind == Kind::Mark && token.text.contains(['+', '-', '*', '/', '|', '&', '!', '{']);
        operators += usize::from(is_operator && !is_data || CLAUSES.iter().any(|clause| token.is(clause)));
        read_again += times - 1;

        if token.text == "<" && follows(&"<") {
            return refuse("Triple terms (<< … >>) are SPARQL 1.2, and Clew runs SPARQL 1.1.".to_owned());
        } else if readings.len() > DEEPEST {
            return refuse(format!("The query nests brackets more than {DEEPEST} deep. Flatten it."));
        } else if operators > MOST_OPERATORS {
            return refuse(format!("The query has over {MOST_OPERATORS} operators. List terms with VALUES or IN."));
        } else if read_again > MOST_TOKENS_READ_AGAIN {
            return refuse("The query nests REPLACE, SUBSTR or REGEX too deeply. Split them with BIND.".to_owned());
        }
    }
    Ok(())
}
