//! The baseline: bit-row CYK on one thread, vectorised by the compiler, with no tiles and no skipping.
//! Arguments: a file of rules in Chomsky normal form, and a file with a word of one-byte terminals.

fn main() {
    let [rules, word] = [1, 2].map(|at| std::fs::read_to_string(std::env::args().nth(at).unwrap()).unwrap());
    let rules: Vec<Vec<&str>> = rules.lines().map(|line| line.split(' ').collect()).collect();
    let mut names: Vec<&str> = rules.iter().map(|rule| rule[0]).collect();
    names.dedup();
    let number = |name: &str| names.iter().position(|&own| own == name).unwrap();
    let pairs: Vec<[usize; 3]> =
        rules.iter().filter(|rule| rule.len() == 3).map(|rule| [0, 1, 2].map(|at| number(rule[at]))).collect();

    // For each start and variable, a row of the ends.
    let (word, width) = (word.as_bytes(), (word.len() / 256 + 1) * 4);
    let mut rows = vec![vec![0u64; names.len() * width]; word.len() + 1];
    for start in (0..word.len()).rev() {
        let (own, later) = rows[start..].split_first_mut().unwrap();
        for rule in rules.iter().filter(|rule| rule.len() == 2 && rule[1].as_bytes()[1] == word[start]) {
            own[number(rule[0]) * width + (start + 1) / 64] |= 1 << ((start + 1) % 64);
        }
        for (middle, other) in (start + 1..).zip(later.iter()) {
            for &[left, first, second] in &pairs {
                if own[first * width + middle / 64] >> (middle % 64) & 1 == 1 {
                    // Whole vectors from a fixed place, so that a load meets the store before it.
                    let from = middle / 256 * 4;
                    let ends = &other[second * width + from..(second + 1) * width];
                    own[left * width + from..].iter_mut().zip(ends).for_each(|(into, from)| *into |= from);
                }
            }
        }
    }
    println!("{}", if rows[0][word.len() / 64] >> (word.len() % 64) & 1 == 1 { "accepted" } else { "rejected" });
}
