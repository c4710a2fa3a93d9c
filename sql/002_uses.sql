-- One row for each row of `grammars` and `tables`, in the order of their last use. It stands apart since updating a
-- row rewrites its blob. A grammar has '' and 0 for its algorithm and engine.
CREATE TABLE uses (
    turn INTEGER PRIMARY KEY,
    hash TEXT NOT NULL,
    algorithm TEXT NOT NULL,
    engine INTEGER NOT NULL,
    UNIQUE (hash, algorithm, engine)
);

-- Tables go first, and so are evicted first: they can be built again, and a grammar must be sent again.
INSERT OR IGNORE INTO uses (hash, algorithm, engine) SELECT hash, algorithm, engine FROM tables ORDER BY rowid;
INSERT OR IGNORE INTO uses (hash, algorithm, engine) SELECT hash, '', 0 FROM grammars ORDER BY rowid;

-- Triggers keep it in step, also with the writes of an older daemon that still has the file open.
CREATE TRIGGER grammar_added AFTER INSERT ON grammars BEGIN
    INSERT OR REPLACE INTO uses (hash, algorithm, engine) VALUES (new.hash, '', 0);
END;

CREATE TRIGGER table_added AFTER INSERT ON tables BEGIN
    INSERT OR REPLACE INTO uses (hash, algorithm, engine) VALUES (new.hash, new.algorithm, new.engine);
END;
