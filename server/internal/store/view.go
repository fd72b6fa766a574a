package store

import "context"

// Present sets what a run's presenter shows. The store does not look into it.
func (s *Store) Present(ctx context.Context, id, token, view string) error {
	return s.changeRun(ctx, id, token, func(t *tx, _ string) error { return t.present(id, view) })
}

func (t *tx) present(id, view string) error {
	var earlier string
	if err := t.row(`SELECT presented FROM runs WHERE id = $1`, id).Scan(&earlier); err != nil {
		return err
	}
	t.solve.bytes += int64(len(view) - len(earlier))
	return t.exec(`UPDATE runs SET presented = $1 WHERE id = $2`, view, id)
}
