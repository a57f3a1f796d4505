//! What the usual static hosts allow.

const MIB: u64 = 1 << 20;

/// A warning for each limit that a site with files of these sizes passes.
pub(crate) fn exceeded(sizes: &[u64]) -> Vec<String> {
    let (count, total) = (sizes.len(), sizes.iter().sum::<u64>());
    let largest = sizes.iter().copied().max().unwrap_or(0);
    let in_parts = "Leave out --single-file to publish it in parts.";
    let elsewhere = "Put the index on an object store and name it with --index-url.";
    let file = format!("The index is one file of {} MiB", largest.div_ceil(MIB));
    let warnings = [
        (largest > 25 * MIB, format!("{file}, and Cloudflare Pages takes 25 MiB at most. {in_parts}")),
        (largest > 100 * MIB, format!("{file}, and GitHub takes 100 MiB at most. {in_parts}")),
        (
            total > 1_000_000_000,
            format!("The site takes {} MB, and GitHub Pages allows 1 GB. {elsewhere}", total / 1_000_000),
        ),
        (count > 20_000, format!("The site has {count} files, and Cloudflare Pages takes 20,000. {elsewhere}")),
        (count > 54_000, format!("The site has {count} files, and Netlify takes 54,000 in a folder. {elsewhere}")),
    ];
    warnings.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn warns_only_past_a_limit() {
        assert!(exceeded(&[25 * MIB, 5]).is_empty());
        assert!(matches!(&exceeded(&[25 * MIB + 1])[..], [one] if one.contains("26 MiB, and Cloudflare")));
        assert!(matches!(&exceeded(&[MIB; 1000])[..], [one] if one.contains("GitHub Pages")));
        assert!(matches!(&exceeded(&vec![1; 20_001])[..], [one] if one.contains("20001 files")));
    }
}
