-- +goose Up

-- More parts of a log's entry, as JSON.
ALTER TABLE entries ADD COLUMN pieces TEXT;
ALTER TABLE entries ADD COLUMN candidate TEXT;
ALTER TABLE entries ADD COLUMN retired TEXT;

-- What the run's presenter shows, as JSON, or nothing.
ALTER TABLE runs ADD COLUMN presented TEXT NOT NULL DEFAULT '';
