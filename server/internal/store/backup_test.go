package store

import "testing"

func TestAnAddressForPgDump(t *testing.T) {
	for _, c := range []struct{ given, rest, password string }{
		{"postgres://u@db/p", "postgres://u@db/p", ""},
		{"postgres://u:s%40t@db:5/p?pool_max_conns=4", "postgres://u@db:5/p", "s@t"},
		{"postgresql:///p?host=%2Ftmp&pool_min_conns=1&options=-c%20a%3Db", "postgresql:///p?host=%2Ftmp&options=-c%20a%3Db", ""},
		{"postgres://?dbname=p&password=secret&search_path=x&default_query_exec_mode=exec", "postgres://?dbname=p", "secret"},
	} {
		if rest, password, err := forLibpq(c.given); rest != c.rest || password != c.password || err != nil {
			t.Errorf("%s gave %q, %q and %v", c.given, rest, password, err)
		}
	}
}
