-- What came in: a drop from an inbox, or an upload. A repeat has the hashes of the batch that it repeats.
CREATE TABLE batch (
    number INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    inbox TEXT,
    received TEXT NOT NULL,
    export_sha256 TEXT,
    sheet_sha256 TEXT,
    method_sha256 TEXT,
    archive TEXT NOT NULL,
    repeats INTEGER,
    failure TEXT,
    -- False for an unreadable batch, and for a repeat that brought nothing into the outbox.
    offered INTEGER NOT NULL DEFAULT 0,
    -- Counted only where nothing is sent. Elsewhere the held items say what is open.
    open_causes INTEGER NOT NULL DEFAULT 0,
    discarded INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX batch_by_export ON batch (export_sha256);

-- Rows are only added.
CREATE TABLE revision (
    batch INTEGER NOT NULL,
    number INTEGER NOT NULL,
    archive TEXT NOT NULL,
    recipe TEXT NOT NULL,
    author TEXT,
    reason TEXT,
    created TEXT NOT NULL,
    results INTEGER NOT NULL,
    PRIMARY KEY (batch, number)
);

-- An index of the archive's records. A sample is not sendable if its name does not match the inbox's pattern.
CREATE TABLE batch_sample (
    batch INTEGER NOT NULL,
    sample TEXT NOT NULL,
    folded TEXT NOT NULL,
    sendable INTEGER NOT NULL,
    PRIMARY KEY (batch, sample)
) WITHOUT ROWID;
CREATE INDEX sample_not_sent ON batch_sample (batch) WHERE sendable = 0;

-- A message, or one held result.
CREATE TABLE item (
    number INTEGER PRIMARY KEY,
    stage TEXT NOT NULL,
    destination TEXT NOT NULL,
    batch INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    archive TEXT NOT NULL,
    note TEXT NOT NULL,
    reasons TEXT NOT NULL,
    since TEXT,
    progress TEXT
);
CREATE INDEX item_by_stage ON item (stage, destination, number);
CREATE INDEX item_by_batch ON item (batch, stage);

-- Apart from item, since it can be large, and a try must not write it again.
CREATE TABLE item_content (
    number INTEGER PRIMARY KEY,
    results TEXT NOT NULL,
    message_id TEXT,
    withdrawal INTEGER NOT NULL,
    bytes BLOB
);

CREATE TABLE history (
    destination TEXT NOT NULL,
    sample TEXT NOT NULL,
    position INTEGER NOT NULL,
    fate TEXT NOT NULL,
    kind TEXT NOT NULL,
    analyte TEXT NOT NULL,
    code TEXT,
    batch INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    item INTEGER NOT NULL,
    standing TEXT NOT NULL,
    figures TEXT NOT NULL,
    concerns TEXT NOT NULL,
    specimen TEXT NOT NULL,
    partial INTEGER NOT NULL,
    contradicted INTEGER NOT NULL,
    PRIMARY KEY (destination, sample, position)
) WITHOUT ROWID;
CREATE INDEX history_by_item ON history (item);

-- Who gave a result up, and why.
CREATE TABLE dismissal (
    sample TEXT NOT NULL,
    analyte TEXT NOT NULL,
    destination TEXT NOT NULL,
    batch INTEGER NOT NULL,
    figures TEXT NOT NULL,
    person TEXT NOT NULL,
    reason TEXT,
    time TEXT NOT NULL
);
CREATE INDEX dismissal_by_result ON dismissal (sample, analyte);

-- What people did with a batch in the workbench. Rows are only added.
CREATE TABLE review_event (
    batch INTEGER NOT NULL,
    event TEXT NOT NULL
);
CREATE INDEX review_event_by_batch ON review_event (batch);

-- Small records that are only ever read by their key, as JSON.
CREATE TABLE fact (
    topic TEXT NOT NULL,
    name TEXT NOT NULL,
    value TEXT NOT NULL,
    PRIMARY KEY (topic, name)
);

-- The last change's lines for journal.jsonl, and where they belong, so that a kill cannot lose them.
CREATE TABLE journal_tail (
    start INTEGER NOT NULL,
    lines BLOB NOT NULL
);
