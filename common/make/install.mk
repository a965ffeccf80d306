# Installing and packing. The tree to install is first laid out under $(BUILD), so that one list of
# files serves both `install` and `uninstall`.
PREFIX ?= /usr/local
DIST_FOLDER ?= .
COMMANDS := $(sort sdtc $(PASSES:%=sdt-%))
MAN_PAGES := $(COMMANDS:%=$(BUILD)/man/%.1)
TREE := $(BUILD)/tree
DIST := sdt-$(VERSION)

# The date of the sources, never of the build: the last commit's, which `dist` gives to every file.
SOURCE_DATE = $(or $(SOURCE_DATE_EPOCH), \
	$(if $(wildcard .git),$(shell git log -1 --no-show-signature --format=%ct 2>/dev/null)), \
	$(shell stat -c %Y bin/lib/version))

# As a variable of the shell, the path may hold any character. The shell that called make leaves a
# "~" after "=" alone if it is not bash.
install uninstall: export INSTALL_ROOT = $(DESTDIR)$(patsubst ~/%,$(HOME)/%,$(PREFIX))

.PHONY: man install uninstall dist

man: $(MAN_PAGES)

$(MAN_PAGES): $(BUILD)/man/%.1: all
	$(call announce,MAN)
	@mkdir -p $(@D)
	date=$$(date -u -d @$(SOURCE_DATE) +%F) && $(BIN)/$* --help | \
		awk -v version=$(VERSION) -v date=$$date -v commands='$(COMMANDS)' -f common/make/man.awk >$@

# The tools find each other and the runtime beside themselves, and the links are relative, so the
# installed tree can be moved.
install: all man
	$(call announce,INSTALL,$(INSTALL_ROOT))
	rm -rf $(TREE)
	mkdir -p $(addprefix $(TREE)/,bin lib/sdt share/sdt share/doc/sdt share/man/man1 \
		share/bash-completion/completions)
	cp -R $(addprefix $(BIN)/,$(COMMANDS) lib $(if $(MISSING_CROSS_TOOLS),,runtime)) $(TREE)/lib/sdt
	cp -R schema $(TREE)/share/sdt
	cp -R $(wildcard README.md) docs $(TREE)/share/doc/sdt
	ln -s ../../sdt/schema $(TREE)/share/doc/sdt/schema
	cp $(MAN_PAGES) $(TREE)/share/man/man1
	cp common/make/completion.bash $(TREE)/share/sdt
	for command in $(COMMANDS); do \
		ln -s ../lib/sdt/$$command $(TREE)/bin/$$command && \
		ln -s ../../sdt/completion.bash $(TREE)/share/bash-completion/completions/$$command || exit; \
	done
	common/make/place-tree install "$$INSTALL_ROOT" $(TREE)
	rm -rf $(TREE)

uninstall:
	$(call announce,UNINSTALL,$(INSTALL_ROOT))
	common/make/place-tree uninstall "$$INSTALL_ROOT"

dist:
	$(call announce,TAR,$(DIST_FOLDER)/$(DIST).tar.gz)
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/$(DIST).tar.gz --sort=name --owner=0 --group=0 --numeric-owner \
		--mtime=@$(SOURCE_DATE) \
		--transform='s,^,$(DIST)/,S' --exclude=__pycache__ --anchored --exclude=bin/runtime \
		$(PASSES:%=--exclude=bin/sdt-%) \
		$(wildcard Makefile README.md bin common docs passes schema tests .ci .clang-* .shellcheckrc) \
		.gitattributes .gitignore
	mv $(BUILD)/$(DIST).tar.gz $(DIST_FOLDER)
