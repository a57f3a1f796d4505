//! The two headers whose values Clew has to understand.

use std::time::{Duration, SystemTime};

use ureq::http::HeaderMap;

/// The wait that `Retry-After` asks for. A date is measured by the host's own clock, if it tells the time.
pub(super) fn retry_after(headers: &HeaderMap) -> Option<Duration> {
    let text = |name: &str| Some(headers.get(name)?.to_str().ok()?.trim());
    let date = |name: &str| httpdate::parse_http_date(text(name)?).ok();
    if let Ok(seconds) = text("Retry-After")?.parse() {
        return Some(Duration::from_secs(seconds));
    }
    Some(date("Retry-After")?.duration_since(date("Date").unwrap_or_else(SystemTime::now)).unwrap_or_default())
}

/// Whether `Cache-Control` lets a browser use a reply again without asking.
pub(super) fn has_lifetime(headers: &HeaderMap) -> bool {
    let values = headers.get_all("Cache-Control").iter().filter_map(|value| value.to_str().ok());
    let directives: Vec<String> =
        values.flat_map(|it| it.split(',')).map(|it| it.trim().to_ascii_lowercase()).collect();
    let max_age = directives.iter().find_map(|it| it.strip_prefix("max-age=")?.trim_matches('"').parse::<u64>().ok());
    max_age.is_some_and(|seconds| seconds > 0) && !directives.iter().any(|it| it == "no-cache" || it == "no-store")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn headers(pairs: &[(&str, &str)]) -> HeaderMap {
        pairs.iter().map(|(name, value)| (name.parse().unwrap(), value.parse().unwrap())).collect()
    }

    #[test]
    fn retry_after_is_seconds_or_a_date() {
        let now = ("Date", "Mon, 01 Jan 2001 10:00:00 GMT");
        let wait = |value| retry_after(&headers(&[now, ("Retry-After", value)])).map(|wait| wait.as_secs());
        assert_eq!(wait("7"), Some(7));
        assert_eq!(wait("Mon, 01 Jan 2001 10:00:04 GMT"), Some(4));
        assert_eq!(wait("Mon, 01 Jan 2001 09:00:00 GMT"), Some(0));
        assert_eq!(wait("soon"), None);
    }

    #[test]
    fn only_a_positive_max_age_is_a_lifetime() {
        let lasts = |value| has_lifetime(&headers(&[("Cache-Control", value)]));
        assert!(lasts("public, Max-Age=600") && lasts("max-age=31536000,immutable"));
        for value in ["max-age=0", "max-age=0, s-maxage=600", "max-age=600, no-cache", "no-store, max-age=9", "public"]
        {
            assert!(!lasts(value), "{value}");
        }
    }
}
