# What a Perl user would write in place of decode --each --json: files.pl FILE...
# It knows its records' fields and that they need no escapes, so it does without a JSON module.
use strict;
use warnings;
use Convert::ASCII::Armour;
use MIME::Base64 qw(encode_base64);

my $converter = Convert::ASCII::Armour->new;
my $status = 0;
for my $file (@ARGV) {
    open my $in, '<:raw', $file or die "$file: $!\n";
    read $in, my $text, -s $in;
    my $message = $converter->unarmour($text);
    if (!$message) {
        warn "$file: ", $converter->errstr;
        $status = 1;
        next;
    }
    my $content = $message->{Content};
    printf qq({"file":"%s","content":{"id":{"text":"%s"},"key":{"base64":"%s"}}}\n),
        $file, $content->{id}, encode_base64($content->{key}, '');
}
exit $status;
