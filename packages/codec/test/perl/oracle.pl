#!/usr/bin/perl
# Puts requests to Convert::ASCII::Armour: a JSON array in, a JSON array of answers out. Fields travel as hex.
use strict;
use warnings;
use Compress::Zlib;
use Convert::ASCII::Armour;
use JSON::PP;
use MIME::Base64;

sub write_message {
    my ($message) = @_;
    my %content = map { pack('H*', $_->[0]) => pack('H*', $_->[1]) } @{ $message->{content} };
    my %headers = map { @$_ } @{ $message->{headers} };
    my $text = Convert::ASCII::Armour->new->armour(
        Object   => $message->{object},
        Headers  => \%headers,
        Content  => \%content,
        Compress => $message->{compress} ? 1 : 0,
    );
    return {
        text     => $text,
        object   => $message->{object},
        compress => $message->{compress},
        headers  => [ map { [ $_, $headers{$_} ] } order_in($text, keys %headers) ],
        content  => [ records_in($text, $message->{compress}, @{ fields(\%content) }) ],
    };
}

sub order_in {
    my ($text, @names) = @_;
    return sort { index($text, "\n$a: ") <=> index($text, "\n$b: ") } @names;
}

# The fields in the order in which the module happened to write them.
sub records_in {
    my ($text, $compress, @fields) = @_;
    my ($base64) = $text =~ /\n\n(.*)^=/ms;
    my $body = $compress ? uncompress(decode_base64($base64)) : decode_base64($base64);
    my %field_of = map {
        my ($name, $value) = map { pack 'H*', $_ } @$_;
        (length($name) . "\0" . length($value) . "\0$name$value" => $_);
    } @fields;
    return map {
        my ($record) = grep { index($body, $_) == 0 } keys %field_of or die "unexpected body\n";
        substr($body, 0, length $record) = '';
        $field_of{$record};
    } 1 .. @fields;
}

sub fields {
    my ($content) = @_;
    return [ map { [ unpack('H*', $_), unpack('H*', $content->{$_}) ] } keys %$content ];
}

sub read_message {
    my ($text) = @_;
    my $converter = Convert::ASCII::Armour->new;
    utf8::downgrade($text);
    my $message = $converter->unarmour($text) or return { error => $converter->errstr };
    my $headers = $message->{Headers} || {};
    return {
        object  => "$message->{Object}",
        headers => [ map { [ $_, "$headers->{$_}" ] } keys %$headers ],
        content => fields($message->{Content}),
    };
}

my $json = JSON::PP->new->ascii->canonical;
my $requests = $json->decode(do { local $/; <STDIN> });
print $json->encode([ map { ref $_ ? write_message($_) : read_message($_) } @$requests ]);
