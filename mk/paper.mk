# The paper's experiments. docs/reproduction.md holds their results.

.PHONY: reproduce test-paper

# Finished runs stay in .cache/reproduce, so make can be stopped and run again.
REPRODUCE := bin/paretoscope bench --threads 1 --no-times --out .cache/reproduce

reproduce: build ## Print the tables of docs/reproduction.md (long; resumes)
	$(REPRODUCE) --method gpba-b
	$(REPRODUCE) --class kp-p3-n50 --method gpba-a,gpba-b,gpba-c,saugmecon,augmecon2,epsilon,elastic,boxes
	$(REPRODUCE) --preset representations

test-paper: have-go highs ## Check the paper's figures for the 50-item knapsacks
	PARETOSCOPE_LONG=1 go test -count=1 -timeout 1h -v -run 'Knapsack|Fifteen' ./cmd/paretoscope/internal/experiment
