-- +goose Up

-- More parts of a log's entry, as JSON.
ALTER TABLE entries ADD COLUMN pieces TEXT;
ALTER TABLE entries ADD COLUMN candidate TEXT;
ALTER TABLE entries ADD COLUMN retired TEXT;

ALTER TABLE solves ADD COLUMN candidates INTEGER NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN last_candidates INTEGER;

-- What the run's presenter shows, as JSON, or nothing.
ALTER TABLE runs ADD COLUMN presented TEXT NOT NULL DEFAULT '';
