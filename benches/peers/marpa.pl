# Recognises a word of one-character terminals with libmarpa, through the thin interface: marpa.pl RULES WORD
use strict;
use warnings;
use Marpa::R2;

open my $rules, '<', $ARGV[0] or die "$ARGV[0]: $!";
open my $input, '<', $ARGV[1] or die "$ARGV[1]: $!";
my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
$grammar->force_valued();
my (%symbols, $whole);
while (<$rules>) {
    my ($left, @right) = map { $symbols{$_} //= $grammar->symbol_new() } split;
    if (!defined $whole) {
        my $top = $grammar->symbol_new();
        $grammar->start_symbol_set($top);
        $whole = $grammar->rule_new($top, [$left]);
    }
    $grammar->rule_new($left, \@right);
}
$grammar->precompute();

my $recogniser = Marpa::R2::Thin::R->new($grammar);
$recogniser->earley_item_warning_threshold_set(0);
$recogniser->ruby_slippers_set(1);
$recogniser->start_input();
my @by_code;
$by_code[ord substr $_, 1] = $symbols{$_} for grep { /^'/ } keys %symbols;
for my $code (unpack 'C*', scalar <$input>) {
    if ($recogniser->alternative($by_code[$code], 1, 1)) {
        print "rejected\n";
        exit 1;
    }
    $recogniser->earleme_complete();
}

my $verdict = 'rejected';
$recogniser->progress_report_start($recogniser->latest_earley_set());
while (my ($rule, $dot) = $recogniser->progress_item()) {
    last if !defined $rule;
    $verdict = 'accepted' if $rule == $whole && $dot == -1;
}
print "$verdict\n";
