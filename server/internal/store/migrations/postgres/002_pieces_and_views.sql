-- The SQLite migration of the same number explains the columns.

-- +goose Up

ALTER TABLE entries ADD COLUMN pieces TEXT;
ALTER TABLE entries ADD COLUMN candidate TEXT;
ALTER TABLE entries ADD COLUMN retired TEXT;

ALTER TABLE runs ADD COLUMN presented TEXT NOT NULL DEFAULT '';
