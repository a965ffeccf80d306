# The demonstration and the tests. `make test BATS_FILES=tests/sdtc.bats` runs one file.
BATS_FILES ?= tests
TEST_JOBS ?= $(shell nproc)
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
SANITIZED := $(BUILD)/sanitized
REPORTS := $(abspath $(SANITIZED))/reports

# With this set, `cd bin` prints where it went, and may go to another bin.
unexport CDPATH

.PHONY: demo test test-sanitized

# sdtc reads CC and the linker's flags too, but these are for the tools.
demo: all
	$(call announce,RUN,$(BIN)/sdtc --run docs/examples/queens.tig)
	env -u CC -u LDFLAGS -u LDLIBS $(BIN)/sdtc --run docs/examples/queens.tig

# Files run side by side. Within a file, bats would sleep a second whenever it waited for a core.
BATS_JOBS = $(if $(filter-out 1,$(TEST_JOBS)),--jobs $(TEST_JOBS) --no-parallelize-within-files)

# The tests run make and sdtc themselves, as a user would: with none of this run's settings.
TEST_SETTINGS := MAKEFLAGS MAKELEVEL MFLAGS BUILD BIN V CC CFLAGS LDFLAGS LDLIBS SOURCE_DATE_EPOCH \
	BATS_FILES TEST_JOBS
test: all
	env $(TEST_SETTINGS:%=-u %) SDT_BIN="$$(cd $(BIN) && pwd)" \
		bats --print-output-on-failure $(BATS_JOBS) $(BATS_FILES)

# A report goes to a file and has a status of its own, so that no test that expects a failure can
# take it for one.
test-sanitized: SANITIZER_OPTIONS := exitcode=99:log_path='$(REPORTS)/report'
test-sanitized:
	rm -rf '$(REPORTS)' && mkdir -p '$(REPORTS)'
	SDT_SANITIZED=1 ASAN_OPTIONS="$(SANITIZER_OPTIONS)" UBSAN_OPTIONS="$(SANITIZER_OPTIONS)" \
		$(MAKE) test BUILD=$(SANITIZED) BIN=$(SANITIZED)/bin CFLAGS='-O1 -g $(SANITIZERS)'; \
		status=$$?; ! grep -r '' '$(REPORTS)' && exit $$status
