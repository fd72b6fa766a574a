-- The SQLite migration of the same number explains the columns.

-- +goose Up

ALTER TABLE entries ADD COLUMN pieces TEXT;
ALTER TABLE entries ADD COLUMN candidate TEXT;
ALTER TABLE entries ADD COLUMN retired TEXT;

ALTER TABLE solves ADD COLUMN candidates BIGINT NOT NULL DEFAULT 0;
ALTER TABLE runs ADD COLUMN last_candidates BIGINT;

ALTER TABLE runs ADD COLUMN presented TEXT NOT NULL DEFAULT '';
