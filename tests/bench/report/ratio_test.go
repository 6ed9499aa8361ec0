package report

import "testing"

func TestRatios(t *testing.T) {
	for name, c := range map[string]struct {
		baseline, contender Rounds
		want                string
	}{
		"noise on both cancels": {Rounds{20, 40, 20, 80, 60}, Rounds{10, 20, 10, 40, 30}, "2.00"},
		"one spoilt round":      {Rounds{10, 10, 10, 10, 10}, Rounds{20, 20, 90, 20, 20}, "**0.50**"},
		"a noisy loss":          {Rounds{7, 7, 7, 9, 9}, Rounds{8, 8, 8, 8, 8}, "**0.88**"},
		"too small to mark":     {Rounds{9496}, Rounds{10000}, "0.95"},
		"not measured":          {Rounds{1}, nil, missing},
	} {
		if got := c.baseline.over(c.contender).asRatio(); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
