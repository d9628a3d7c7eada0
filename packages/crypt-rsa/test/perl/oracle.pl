# Has the Crypt::RSA on @INC answer a JSON list of questions on standard input. Bytes travel as Base64.
use strict;
use warnings;
use Crypt::RSA;
use Crypt::RSA::Key::Private;
use Crypt::RSA::Key::Public;
use Data::Dumper;
use Digest::MD5 qw(md5_base64);
use File::Temp;
use JSON::PP;
use MIME::Base64;

my %SCHEMES = (oaep => 'OAEP', pss => 'PSS', pkcs1v15 => 'PKCS1v15');

# Every key is made from its primes, which takes no random numbers.
sub keys_of {
    my ($asked, @more) = @_;
    my ($public, $private) = Crypt::RSA::Key->new->generate(%{ $asked->{primes} }, e => 65537, @more);
    return ($public, $private);
}

sub with_scheme {
    my ($kind, $asked) = @_;
    my %scheme = (Module => "Crypt::RSA::${kind}::$SCHEMES{ $asked->{scheme} }");
    $scheme{Args} = [Digest => uc $asked->{digest}] if $asked->{digest};
    return Crypt::RSA->new($kind => \%scheme);
}

sub bytes_out { defined $_[0] ? encode_base64($_[0], '') : undef }

sub loaded {
    my ($class, $text) = @_;
    my $file = File::Temp->new;
    print {$file} $text;
    close $file;
    return $class->new(Filename => $file->filename);
}

my %ANSWERS = (
    load => sub {
        my ($asked, %given) = @_;
        my ($public, $private) = map { loaded("Crypt::RSA::Key::$_", $asked->{ lc $_ }) } qw(Public Private);
        my $rsa        = Crypt::RSA->new;
        my %message    = (Message => $given{Message}, Armour => 1);
        my $ciphertext = $rsa->encrypt(%message, Key => $public);
        my $signature  = $rsa->sign(%message, Key => $private);
        return {
            loaded     => md5_base64($asked->{private} . $asked->{public}),
            identities => [map { bytes_out($_->Identity) } $public, $private],
            checked    => $private->check ? \1 : \0,
            ciphertext => $ciphertext,
            signature  => $signature,
            plain      => bytes_out(scalar $rsa->decrypt(Cyphertext => $ciphertext, Armour => 1, Key => $private)),
            verified   => $rsa->verify(%message, Signature => $signature, Key => $public) ? \1 : \0,
        };
    },
    decrypt => sub {
        my ($asked, %given) = @_;
        my (undef, $key) = keys_of($asked);
        bytes_out(scalar with_scheme(ES => $asked)->decrypt(%given, Cyphertext => $given{Written}, Key => $key));
    },
    encrypt => sub {
        my ($asked, %given) = @_;
        my ($key) = keys_of($asked);
        bytes_out(scalar with_scheme(ES => $asked)->encrypt(%given, Key => $key));
    },
    verify => sub {
        my ($asked, %given) = @_;
        my ($key) = keys_of($asked);
        with_scheme(SS => $asked)->verify(%given, Signature => $given{Written}, Key => $key) ? \1 : \0;
    },
    sign => sub {
        my ($asked, %given) = @_;
        my (undef, $key) = keys_of($asked);
        bytes_out(scalar with_scheme(SS => $asked)->sign(%given, Key => $key));
    },
    files => sub {
        my ($asked) = @_;
        local $Data::Dumper::Indent    = $asked->{indent};
        local $Data::Dumper::Useqq     = $asked->{useqq};
        local $Data::Dumper::Terse     = $asked->{terse};
        local $Data::Dumper::Quotekeys = $asked->{quotekeys};
        utf8::encode(my $password = $asked->{password} // '');
        my ($public, $private) = keys_of($asked, Identity => $asked->{identity}, Password => $password);
        $private->hide;
        return { public => $public->serialize, private => $private->serialize };
    },
);

my @answers;
for my $asked (@{ decode_json(do { local $/; <STDIN> }) }) {
    my %given = (Armour => $asked->{armour} ? 1 : 0);
    $given{Message} = decode_base64($asked->{data})    if defined $asked->{data};
    $given{Written} = decode_base64($asked->{written}) if defined $asked->{written};
    push @answers, scalar $ANSWERS{ $asked->{task} }->($asked, %given);
}
print encode_json(\@answers);
