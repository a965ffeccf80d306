# make                build the tools into bin/, beside the scripts; all else goes under .build/
# make setup GOAL...  install the packages that the goals need, then make them
# make demo           compile and run an example
# make test           run the tests; test-sanitized runs them under ASan and UBSan
# make lint           check format, lints and warnings
# make install        with PREFIX and DESTDIR; also uninstall and dist
# make V=1            print whole commands
VERSION := $(file <bin/lib/version)
BUILD ?= .build
BIN ?= bin
CFLAGS ?= -O2 -g

SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
MAKEFLAGS += --no-print-directory
GOALS := $(or $(MAKECMDGOALS),all)
FIRST := $(filter setup clean,$(GOALS))
LATER := $(filter-out $(FIRST),$(GOALS))
quote = '$(subst ','\'',$(1))'
PACKAGES = $(foreach name,CC AR CPPFLAGS CFLAGS LDFLAGS,$(name)=$(call quote,$($(name)))) \
	common/make/packages

HOST := $(if $(filter-out clean uninstall dist,$(GOALS)),$(shell $(PACKAGES) host))
ifeq ($(HOST),unfit)
$(error sdt needs a 64-bit little-endian host, such as x86-64 or ARM64; \
	'$(CC) $(CFLAGS)' builds for another kind)
else ifeq ($(HOST)$(BATS_FILES),foreign)
ifneq ($(filter test test-sanitized bench,$(GOALS)),)
$(error the whole test suite and the benchmarks need an x86-64 host. Here, run 'make setup demo', \
	or choose tests with BATS_FILES=tests/parse.bats)
endif
endif

.PHONY: setup
setup:
	@$(PACKAGES) install $(or $(LATER),demo test)

ifneq ($(and $(FIRST),$(LATER)),)
# These must finish before anything is built, even under -j, so a second make does the rest.
.PHONY: $(GOALS) later
$(filter-out setup,$(GOALS)): later ; @:
later: $(filter setup,$(FIRST))
	@$(if $(filter clean,$(FIRST)),$(MAKE) clean && )$(MAKE) $(LATER)
else

ifeq ($(FIRST),)
MISSING := $(shell $(PACKAGES) missing $(GOALS))
ifneq ($(MISSING),)
$(error missing packages: $(MISSING). Install them, or run 'make setup $(GOALS)')
endif
endif

.DEFAULT_GOAL := all
include $(addprefix common/make/,build.mk target.mk test.mk lint.mk install.mk)
# Rules that belong to one part of the tree live beside it.
include $(wildcard common/runtime/*.mk passes/*/*.mk tests/*/*.mk)
endif
