# Static checks. Each is a target of its own, and `make lint` runs them on every core.
LINT := $(BUILD)/lint
C_FILES := $(sort $(shell find common passes tests docs -name '*.[ch]'))
scripts_in = $(sort $(shell grep -rnIE -m1 '^\#!.*\b($(1))$$' $(2) | sed -n 's/:1:.*//p'))
SHELL_FILES = $(call scripts_in,bash|sh,bin .ci common passes tests docs) \
	$(sort $(shell find common tests -name '*.bash' -o -name '*.bats'))
PYTHON_FILES = $(sort $(call scripts_in,python3,bin common passes docs) \
	$(shell find bin common passes docs -name '*.py'))

.PHONY: lint format lint-format lint-tidy lint-shell lint-python lint-gcc lint-clang

lint:
	@$(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(nproc)) --keep-going --output-sync --silent \
		lint-format lint-shell lint-python lint-gcc lint-clang lint-tidy

format:
	clang-format -i $(C_FILES)

lint-format:
	clang-format --dry-run --Werror $(C_FILES)

# The files in bin/lib share variables, so they are checked as parts of the scripts that read them.
lint-shell:
	shellcheck --external-sources --check-sourced $(SHELL_FILES)

lint-python:
	mypy --strict --scripts-are-modules --cache-dir=$(LINT)/mypy --no-error-summary $(PYTHON_FILES)

lint-gcc lint-clang: lint-%:
	$(MAKE) all CC=$* BUILD=$(LINT)/$* BIN=$(LINT)/$*/bin CFLAGS='-O2 -Werror'

# The benchmarks' C twins leave out every check on purpose.
TIDY_FILES := $(filter-out tests/bench/programs/%,$(filter %.c,$(C_FILES)))
lint-tidy: $(TIDY_FILES:%.c=$(LINT)/%.tidy)

$(LINT)/%.tidy: %.c .clang-tidy $(filter %.h,$(C_FILES)) | $(GRAMMAR_HEADERS)
	@mkdir -p $(@D)
	clang-tidy --quiet $< -- $(SDT_CFLAGS) $(PASS_INCLUDES) $(if $(filter common/runtime/%,$<),-ffreestanding) \
		>$@ 2>&1 || { cat $@; exit 1; }
