// The layer's names for these. Help and completion need them even where it is not installed, and a test compares them.
export const DIALECTS = ["original", "bigint"] as const;
export const DIGESTS = ["sha1", "md5", "sha224", "sha256", "sha384", "sha512", "ripemd160"] as const;
