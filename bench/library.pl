# Perl's side of library.js, with the same arguments and the same output.
use strict;
use warnings;
use Convert::ASCII::Armour;
use Time::HiRes 'time';

my ($noise, $fields, $size, $compress, $calls, $rounds, $text_file) = @ARGV;
open my $in, '<:raw', $noise or die "$noise: $!\n";
my %content = map { read($in, my $value, $size); ($fields == 1 ? 'Cyphertext' : "field$_" => $value) } 1 .. $fields;
my %message = (
    Object   => 'RSA ENCRYPTED MESSAGE',
    Headers  => { Version => '1.99', Scheme => 'Crypt::RSA::ES::OAEP' },
    Content  => \%content,
    Compress => $compress,
);
my $converter = Convert::ASCII::Armour->new;
my ($text, $read, @writes, @reads);
for (1 .. $rounds) {
    my $start = time;
    $text = $converter->armour(%message) for 1 .. $calls;
    my $middle = time;
    $read = $converter->unarmour($text) for 1 .. $calls;
    push @reads,  (time - $middle) * 1000 / $calls;
    push @writes, ($middle - $start) * 1000 / $calls;
}
$read->{Content}{$_} eq $content{$_} or die "wrong value for $_\n" for keys %content;
open my $out, '>:raw', $text_file or die "$text_file: $!\n";
print {$out} $text;
printf '{"writes":[%s],"reads":[%s]}', join(',', @writes), join(',', @reads);
