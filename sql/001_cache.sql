-- Canonical grammars. The key is the SHA-256 of `form`, so it is the row's checksum too.
CREATE TABLE grammars (
    hash TEXT NOT NULL UNIQUE,
    form BLOB NOT NULL
);

-- Compiled tables. `checksum` is the BLAKE2b of the key and `data`; a row that fails it is built again.
CREATE TABLE tables (
    hash TEXT NOT NULL,
    algorithm TEXT NOT NULL,
    engine INTEGER NOT NULL,
    checksum BLOB NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (hash, algorithm, engine)
);
