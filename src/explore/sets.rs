//! Membership in a set, and its words. Both try values for the variables in the order of the pattern.

use std::borrow::Cow;

use crate::model::set::{Condition, Factor, Number, Operator, Relation};
use crate::model::{Budget, Outcome, Set, Term};

pub fn contains(set: &Set, word: &[Term], budget: &Budget) -> Outcome<bool> {
    Search::new(set, word.len(), Some(word), budget).go(0, 0, &mut |_| Ok(true))
}

/// Hands over every word of this length, some perhaps more than once.
pub fn each_word(
    set: &Set,
    length: usize,
    budget: &Budget,
    mut take: impl FnMut(&[Term]) -> Outcome<()>,
) -> Outcome<()> {
    let mut found = |values: &Values| take(&values.render(&set.pattern).unwrap_or_default()).map(|()| false);
    Search::new(set, length, None, budget).go(0, 0, &mut found).map(drop)
}

#[derive(Clone, Copy)]
enum Unknown {
    Counter(usize),
    Word(usize),
}

struct Values<'w> {
    counters: Vec<Option<i64>>,
    words: Vec<Option<Cow<'w, [Term]>>>,
}

/// Longer than any word that a condition needs to spell out.
const LONGEST_RENDERED: i64 = 20_000_000;

impl Values<'_> {
    /// `None` if a variable has no value yet, unless `floor` makes it 0 or ε.
    fn number(&self, number: &Number, floor: bool) -> Option<i64> {
        Some(match number {
            Number::Constant(value) => *value,
            Number::Counter(counter) => self.counters[*counter].or(floor.then_some(0))?,
            Number::Length(factors) => self.length(factors, floor)?,
            Number::Occurrences(terminal, factors) => self
                .render(factors)
                .map(|word| word.iter().filter(|&symbol| symbol == terminal).count() as i64)
                .or(floor.then_some(0))?,
            Number::Apply(operator, left, right) => {
                let (left, right) = (self.number(left, floor)?, self.number(right, floor)?);
                match operator {
                    Operator::Plus => left.saturating_add(right),
                    Operator::Minus => left.saturating_sub(right),
                    Operator::Times => left.saturating_mul(right),
                    Operator::Modulo => left.checked_rem_euclid(right).unwrap_or(left),
                    Operator::Power => left.saturating_pow(u32::try_from(right.min(i64::from(u32::MAX))).ok()?),
                }
            }
        })
    }

    /// With `floor`, a lower bound that only rises as values are given or raised. Without, `None` for a negative exponent too.
    fn length(&self, factors: &[Factor], floor: bool) -> Option<i64> {
        factors.iter().try_fold(0i64, |sum, factor| {
            Some(sum.saturating_add(match factor {
                Factor::Terminal(_) => 1,
                Factor::Word(word) => {
                    self.words[*word].as_ref().map(|value| value.len() as i64).or(floor.then_some(0))?
                }
                Factor::Reversed(inner) => self.length(inner, floor)?,
                Factor::Power(_, exponent) if floor && !exponent.is_monotone() => 0,
                Factor::Power(inner, exponent) => {
                    let times = self.number(exponent, floor).filter(|&times| floor || times >= 0)?;
                    self.length(inner, floor)?.saturating_mul(times.max(0))
                }
            }))
        })
    }

    /// Hands over the symbols until `take` says no. The factors must have a length.
    fn walk(&self, factors: &[Factor], backwards: bool, take: &mut impl FnMut(Term) -> bool) -> bool {
        (0..factors.len()).all(|at| match &factors[if backwards { factors.len() - 1 - at } else { at }] {
            Factor::Terminal(terminal) => take(*terminal),
            Factor::Word(word) => {
                let mut symbols = self.words[*word].as_deref().unwrap_or_default().iter().copied();
                if backwards { symbols.rev().all(&mut *take) } else { symbols.all(&mut *take) }
            }
            Factor::Reversed(inner) => self.walk(inner, !backwards, take),
            Factor::Power(inner, exponent) => {
                self.length(inner, false) == Some(0)
                    || (0..self.number(exponent, false).unwrap_or(0)).all(|_| self.walk(inner, backwards, take))
            }
        })
    }

    fn render(&self, factors: &[Factor]) -> Option<Vec<Term>> {
        let mut word =
            Vec::with_capacity(self.length(factors, false).filter(|&length| length <= LONGEST_RENDERED)? as usize);
        self.walk(factors, false, &mut |symbol| {
            word.push(symbol);
            true
        });
        Some(word)
    }

    /// `None` while it depends on a variable without a value.
    fn holds(&self, condition: &Condition) -> Option<bool> {
        let settle = |parts: &[Condition], decisive: bool| {
            let mut verdict = Some(!decisive);
            for part in parts {
                match self.holds(part) {
                    Some(value) if value == decisive => return Some(decisive),
                    Some(_) => {}
                    None => verdict = None,
                }
            }
            verdict
        };
        match condition {
            Condition::All(parts) => settle(parts, false),
            Condition::Any(parts) => settle(parts, true),
            Condition::Not(inner) => self.holds(inner).map(|value| !value),
            Condition::SameWord(left, right) => Some(self.render(left)? == self.render(right)?),
            Condition::Prime(number) => self
                .number(number, false)
                .map(|value| value > 1 && (2..=value.isqrt().min(1 << 24)).all(|divisor| value % divisor != 0)),
            Condition::Compare(left, relation, right) => {
                let order = self.number(left, false)?.cmp(&self.number(right, false)?);
                Some(match relation {
                    Relation::Equal => order.is_eq(),
                    Relation::Unequal => order.is_ne(),
                    Relation::Less => order.is_lt(),
                    Relation::AtMost => order.is_le(),
                    Relation::Greater => order.is_gt(),
                    Relation::AtLeast => order.is_ge(),
                })
            }
        }
    }

    fn unknown_in(&self, factors: &[Factor]) -> Option<Unknown> {
        factors.iter().find_map(|factor| match factor {
            Factor::Terminal(_) => None,
            Factor::Word(word) => self.words[*word].is_none().then_some(Unknown::Word(*word)),
            Factor::Reversed(inner) => self.unknown_in(inner),
            Factor::Power(inner, exponent) => self.unknown_in(inner).or_else(|| self.unknown_in_number(exponent)),
        })
    }

    fn unknown_in_number(&self, number: &Number) -> Option<Unknown> {
        match number {
            Number::Constant(_) => None,
            Number::Counter(counter) => self.counters[*counter].is_none().then_some(Unknown::Counter(*counter)),
            Number::Length(factors) | Number::Occurrences(_, factors) => self.unknown_in(factors),
            Number::Apply(_, left, right) => self.unknown_in_number(left).or_else(|| self.unknown_in_number(right)),
        }
    }
}

struct Search<'a> {
    set: &'a Set,
    values: Values<'a>,
    length: usize,
    /// The word to match, or `None` to make words.
    word: Option<&'a [Term]>,
    budget: &'a Budget,
    steps: usize,
}

type Found<'f> = dyn FnMut(&Values) -> Outcome<bool> + 'f;

impl<'a> Search<'a> {
    fn new(set: &'a Set, length: usize, word: Option<&'a [Term]>, budget: &'a Budget) -> Search<'a> {
        let values = Values { counters: vec![None; set.counters.len()], words: vec![None; set.words.len()] };
        Search { set, values, length, word, budget, steps: 0 }
    }

    /// Goes on from a factor that begins at `place`, until `found` says that it has enough.
    fn go(&mut self, mut index: usize, mut place: usize, found: &mut Found) -> Outcome<bool> {
        self.steps += 1;
        if self.length > 1_000 { self.budget.tick_often(self.steps) } else { self.budget.tick(self.steps) }?;
        let pattern = &self.set.pattern;
        if self.values.length(pattern, false).is_some_and(|length| length != self.length as i64) {
            return Ok(false);
        }
        let mut unknown = None;
        while let Some(factor) = pattern.get(index..=index) {
            unknown = self.values.unknown_in(factor);
            if unknown.is_some() {
                break;
            }
            let Some(end) = self
                .values
                .length(factor, false)
                .map(|length| place.saturating_add(length as usize))
                .filter(|&end| end <= self.length)
            else {
                return Ok(false);
            };
            if let Some(word) = self.word {
                let mut expected = word[place..end].iter();
                if !self.values.walk(factor, false, &mut |symbol| expected.next() == Some(&symbol)) {
                    return Ok(false);
                }
            }
            (index, place) = (index + 1, end);
        }
        let free = || self.values.counters.iter().position(Option::is_none).map(Unknown::Counter);
        match (self.values.holds(&self.set.condition), unknown) {
            (Some(false), _) => Ok(false),
            (Some(true), None) => found(&self.values),
            _ => match unknown.or_else(free) {
                Some(Unknown::Counter(counter)) => self.try_counter(counter, index, place, found),
                Some(Unknown::Word(word)) => self.try_word(word, index, place, found),
                None => Ok(false),
            },
        }
    }

    fn is_too_long(&self) -> bool {
        self.values.length(&self.set.pattern, true).is_some_and(|least| least > self.length as i64)
    }

    fn try_counter(&mut self, counter: usize, index: usize, place: usize, found: &mut Found) -> Outcome<bool> {
        // In `a^n`, the run of a's in the word bounds n.
        let most = match (self.set.pattern.get(index), self.word) {
            (Some(Factor::Power(inner, Number::Counter(_))), Some(word))
                if matches!(inner[..], [Factor::Terminal(_)]) =>
            {
                word[place..].iter().take_while(|&&symbol| symbol == word[place]).count()
            }
            _ => self.length + self.set.largest_constant + 1,
        };
        let mut done = false;
        for value in 0..=most {
            self.values.counters[counter] = Some(value as i64);
            if self.is_too_long() {
                break;
            }
            done = self.go(index, place, found)?;
            if done {
                break;
            }
        }
        self.values.counters[counter] = None;
        Ok(done)
    }

    fn try_word(&mut self, variable: usize, index: usize, place: usize, found: &mut Found) -> Outcome<bool> {
        let alphabet = &self.set.words[variable];
        let mut done = false;
        if let Some(word) = self.word {
            // Inside a power or a reversal, the value may be any piece of what is left, forwards or backwards.
            let is_plain = matches!(self.set.pattern[index], Factor::Word(_));
            'starts: for start in place..=if is_plain { place } else { word.len() } {
                for end in start..=start + word[start..].iter().take_while(|symbol| alphabet.contains(symbol)).count() {
                    let backwards = (!is_plain).then(|| word[start..end].iter().rev().copied().collect());
                    for value in [Cow::Borrowed(&word[start..end])].into_iter().chain(backwards) {
                        self.values.words[variable] = Some(value);
                        done = self.go(index, place, found)?;
                        if done {
                            break 'starts;
                        }
                    }
                }
            }
        } else {
            let mut digits = Vec::new();
            while !done {
                self.values.words[variable] = Some(digits.iter().map(|&digit: &usize| alphabet[digit]).collect());
                if self.is_too_long() {
                    break;
                }
                let wrong_length =
                    self.values.length(&self.set.pattern, false).is_some_and(|length| length != self.length as i64)
                        && !self.counts_symbols();
                done = !wrong_length && self.go(index, place, found)?;
                match digits.iter().rposition(|&digit| digit + 1 < alphabet.len()).filter(|_| !wrong_length) {
                    Some(last) => {
                        digits[last] += 1;
                        digits[last + 1..].fill(0);
                    }
                    None => digits = vec![0; digits.len() + 1],
                }
            }
        }
        self.values.words[variable] = None;
        Ok(done)
    }

    /// Whether some exponent might depend on what is in a word variable, and not just on its length.
    fn counts_symbols(&self) -> bool {
        let is_simple = |factor: &Factor| matches!(factor, Factor::Terminal(_) | Factor::Word(_));
        !self
            .set
            .pattern
            .iter()
            .all(|factor| is_simple(factor) || matches!(factor, Factor::Reversed(inner) if inner.iter().all(is_simple)))
    }
}
