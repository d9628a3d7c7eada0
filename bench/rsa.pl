# Times one decryption, without Perl's start-up or the check of the key. The key's primes come on standard input.
use strict;
use warnings;
use Crypt::RSA;
use Time::HiRes qw(time);

sub slurp { open my $file, '<:raw', $_[0] or die "$_[0]: $!"; local $/; <$file> }

my ($message, $plain) = map { slurp($_) } @ARGV;
my ($p, $q) = split ' ', <STDIN>;
my (undef, $key) = Crypt::RSA::Key->new->generate(p => $p, q => $q, e => 65537);
$key->check or die $key->errstr;
my $rsa = Crypt::RSA->new;

my $start = time;
my $decrypted = $rsa->decrypt(Cyphertext => $message, Key => $key, Armour => 1);
my $ms = 1000 * (time - $start);
die 'the plaintext is wrong' unless $decrypted eq $plain;
printf '{"ms":%f,"library":"%s"}', $ms, Math::BigInt->config('lib');
