-- The audit trail. Each hash covers the entry's number, its text and the hash before it. Rows are only added.
CREATE TABLE audit (
    number INTEGER PRIMARY KEY,
    text TEXT NOT NULL,
    hash TEXT NOT NULL
);
CREATE INDEX audit_by_event ON audit (text ->> 'event');

-- The last entry, kept apart, so that a trail whose end was cut off shows it.
CREATE TABLE audit_head (
    number INTEGER NOT NULL,
    hash TEXT NOT NULL
);
INSERT INTO audit_head VALUES (0, '');

-- Who signed which revision. Rows are only added.
CREATE TABLE approval (
    batch INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    person TEXT NOT NULL,
    time TEXT NOT NULL,
    meaning TEXT NOT NULL,
    record_sha256 TEXT NOT NULL,
    decisions_sha256 TEXT NOT NULL,
    password_asked INTEGER NOT NULL
);
CREATE INDEX approval_by_batch ON approval (batch);

-- The rule of the inbox when the batch came: NONE, BATCH or SECOND_PERSON.
ALTER TABLE batch ADD COLUMN approval TEXT NOT NULL DEFAULT 'NONE';

-- An index of the controls in each batch's newest revision.
CREATE TABLE control (
    inbox TEXT NOT NULL,
    analyte TEXT NOT NULL,
    name TEXT NOT NULL,
    lot TEXT NOT NULL,
    batch INTEGER NOT NULL,
    injection TEXT NOT NULL,
    time TEXT NOT NULL,
    mean REAL NOT NULL,
    sd REAL NOT NULL,
    found REAL NOT NULL,
    z REAL NOT NULL,
    rules TEXT NOT NULL,
    -- The number of the batch's results for this analyte.
    results INTEGER NOT NULL
);
CREATE INDEX control_by_series ON control (inbox, analyte, name, time);
CREATE INDEX control_by_batch ON control (batch);
CREATE INDEX dismissal_by_batch ON dismissal (batch, analyte);
