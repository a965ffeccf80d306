# The demonstration and the tests. `make test BATS_FILES=tests/sdtc.bats` runs one file.
BATS_FILES ?= tests
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SANITIZED := $(BUILD)/sanitized
REPORTS := $(abspath $(SANITIZED))/reports

.PHONY: demo test test-sanitized

demo: all
	$(BIN)/sdtc --run docs/examples/queens.tig

# The tests run make themselves, as a user would: with none of this run's settings.
test: all
	env $(addprefix -u ,MAKEFLAGS MAKELEVEL MFLAGS BUILD BIN CFLAGS) SDT_BIN="$$(cd $(BIN) && pwd)" \
		bats --print-output-on-failure $(BATS_FILES)

# A report goes to a file and has a status of its own, so that no test that expects a failure can
# take it for one.
test-sanitized: SANITIZER_OPTIONS := exitcode=99:log_path='$(REPORTS)/report'
test-sanitized:
	rm -rf '$(REPORTS)' && mkdir -p '$(REPORTS)'
	SDT_SANITIZED=1 ASAN_OPTIONS="$(SANITIZER_OPTIONS)" UBSAN_OPTIONS="$(SANITIZER_OPTIONS)" \
		$(MAKE) test BUILD=$(SANITIZED) BIN=$(SANITIZED)/bin CFLAGS='-O1 -g $(SANITIZERS)'; \
		status=$$?; ! grep -r '' '$(REPORTS)' && exit $$status
