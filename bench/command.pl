# What a Perl user would write in place of the armour command: command.pl encode|encode-z|decode IN OUT
use strict;
use warnings;
use Convert::ASCII::Armour;

my ($verb, $from, $to) = @ARGV;
open my $in, '<:raw', $from or die "$from: $!\n";
read $in, my $input, -s $in;
my $converter = Convert::ASCII::Armour->new;
open my $out, '>:raw', $to or die "$to: $!\n";
if ($verb eq 'decode') {
    my $message = $converter->unarmour($input) or die $converter->errstr;
    print {$out} $message->{Content}{data};
} else {
    print {$out} $converter->armour(Object => 'DATA', Content => { data => $input }, Compress => $verb eq 'encode-z');
}
close $out or die "$to: $!\n";
