# make hunt HUNT='--seed 1000 --count 2500' compares the engines on generated programs.
# make mutants MUTANTS='opt' measures the generator against planted faults.
.PHONY: hunt mutants
hunt: all
	SDT_BIN=$(BIN) tests/hunt/hunt --keep $(BUILD)/found --reduce $(HUNT)

mutants: all
	SDT_BIN=$(BIN) tests/hunt/mutants --build $(BUILD) --libraries='$(SDT_LIBS)' \
		--compile '$(CC) $(filter-out -DSDT_VERSION=%,$(SDT_CFLAGS))' $(MUTANTS)
