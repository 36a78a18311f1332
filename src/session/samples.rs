//! The built-in samples.

pub struct Sample {
    pub name: &'static str,
    pub about: &'static str,
    /// What to try with it in the explorer.
    pub tip: &'static str,
    pub text: &'static str,
}

macro_rules! samples {
    ($($name:literal, $file:literal, $about:literal, $tip:literal;)*) => {
        &[$(Sample { name: $name, about: $about, tip: $tip, text: include_str!(concat!("../../samples/", $file)) }),*]
    };
}

pub const SAMPLES: &[Sample] = samples! {
    "anbn", "anbn.cfg", "a^n b^n, the first example", "step through the PDA on page 4";
    "brackets", "brackets.cfg", "balanced brackets", "step the LL(1) parse on page 8";
    "palindromes", "palindromes.cfg", "palindromes over a and b", "see it proved unambiguous on page 5";
    "expressions", "expressions.cfg", "expressions with precedence", "remove its left recursion on page 2";
    "ambiguous-expressions", "ambiguous-expressions.cfg", "expressions without precedence", "compare the two trees on page 5";
    "dangling-else", "dangling-else.cfg", "the dangling else", "find the conflict on page 8";
    "while", "while.cfg", "a small programming language", "fold and unfold the tree on page 5";
    "cnf-example", "cnf-example.cfg", "a worked example for CNF", "go through the stages on page 2";
    "cyk-example", "cyk-example.cfg", "a worked example for CYK", "replay the fill on page 3";
    "useless-symbols", "useless-symbols.cfg", "useless symbols of both kinds", "read the facts on page 6";
    "json", "json.cfg", "JSON over tokens", "left-factor it on page 2";
    "anbn-pda", "anbn.pda", "a PDA for a^n b^n", "turn it into a grammar on page 2";
    "wcwr-pda", "wcwr.pda", "a deterministic PDA for w c w^R", "take its complement on page 6";
    "wwr-pda", "wwr.pda", "a PDA for even palindromes", "guess the middle wrongly on page 4";
    "brackets-pda", "brackets.pda", "brackets by empty stack", "convert it to final state on page 2";
    "i-j-or-i-k-pda", "i-j-or-i-k.pda", "a PDA for i = j or i = k", "see all configurations on page 4";
    "even-as", "even-as.fa", "a finite automaton", "see its grammar on page 2";
    "ends-in-abb", "ends-in-abb.re", "a regular expression", "list its words on page 6";
    "anbncn", "anbncn.set", "a^n b^n c^n, not context-free", "win the pumping game on page 7";
    "ww", "ww.set", "a word twice, not context-free", "find a word that wins on page 7";
    "increasing", "increasing.set", "i < j < k, not context-free", "see which cases pump down on page 7";
    "equal-counts", "equal-counts.set", "equal counts, not context-free", "try abcabcabc, a poor choice, on page 7";
    "declare-before-use", "declare-before-use.set", "Floyd's programs, not context-free", "play the pumping game on page 7";
};

/// The error names the nearest sample.
pub fn named(name: &str) -> Result<&'static Sample, String> {
    SAMPLES.iter().find(|sample| sample.name == name).ok_or_else(|| {
        let nearest =
            SAMPLES.iter().min_by_key(|sample| strsim::levenshtein(sample.name, name)).map_or("", |sample| sample.name);
        format!("there is no such sample; the nearest is sample:{nearest}, and `pushdown samples` lists all")
    })
}
