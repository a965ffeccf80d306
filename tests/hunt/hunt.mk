# make hunt HUNT='--seed 1000 --count 2500' compares the engines on generated programs.
# make mutants MUTANTS='canon' measures sdt-blame against planted bugs.
.PHONY: hunt mutants
hunt: all
	SDT_BIN=$(BIN) tests/hunt/hunt --keep $(BUILD)/found --reduce $(HUNT)

mutants: all
	SDT_BIN=$(BIN) tests/hunt/mutants --keep $(BUILD)/mutants $(MUTANTS)
