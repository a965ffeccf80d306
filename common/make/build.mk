# Builds the tools. `make BUILD=dir BIN=dir CFLAGS=...` makes a second, separate build.
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wno-missing-field-initializers
SDT_CFLAGS := -std=c11 -D_POSIX_C_SOURCE=200809L -DSDT_VERSION='"$(VERSION)"' -Icommon $(WARNINGS)
SDT_LIBS := -ljansson

# A recipe begins with $(call announce,VERB), one short line that stands for its commands.
ifneq ($(V),1)
.SILENT:
announce = $(if $(SILENT),,$(info $(1) $(or $(2),$@)))
endif

find = $(sort $(shell find $(1) -name '$(2)' -not -path 'common/runtime/*'))

# A folder passes/NAME with a main.c is the tool sdt-NAME.
PASSES := $(patsubst passes/%/main.c,%,$(wildcard passes/*/main.c))
TOOLS := $(PASSES:%=$(BIN)/sdt-%)
COMMON_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(call find,common,*.c))
GRAMMAR_HEADERS := $(patsubst %.y,$(BUILD)/%.tab.h,$(call find,passes,*.y))

objects_of = $(patsubst %.c,$(BUILD)/%.o,$(call find,passes/$(1),*.c)) \
	$(patsubst %.y,$(BUILD)/%.tab.o,$(call find,passes/$(1),*.y)) \
	$(patsubst %.l,$(BUILD)/%.lex.o,$(call find,passes/$(1),*.l))

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:
.SECONDEXPANSION:

all: $(TOOLS)

# A second build gets its own copy of the script, which finds the tools beside it.
ifneq ($(abspath $(BIN)),$(abspath bin))
all: $(BIN)/sdtc
$(BIN)/sdtc: bin/sdtc $(shell find bin/lib)
	$(call announce,COPY)
	@mkdir -p $(BIN)
	cp -R bin/lib bin/sdtc $(BIN)
endif

$(TOOLS): $(BIN)/sdt-%: $$(call objects_of,$$*) $(BUILD)/libcommon.a
	$(call announce,LINK)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(SDT_LIBS)

$(BUILD)/libcommon.a: $(COMMON_OBJECTS)
	$(call announce,AR)
	rm -f $@
	$(AR) rcs $@ $^

# A pass sees its own folder, what is generated from it, and common/.
pass_folder = $(if $(filter passes/%,$*),passes/$(word 2,$(subst /, ,$*)))
PASS_INCLUDES = $(addprefix -I,$(pass_folder) $(addprefix $(BUILD)/,$(pass_folder)))
COMPILE = $(CC) $(SDT_CFLAGS) $(PASS_INCLUDES) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/common/base/cli.o: bin/lib/version

$(BUILD)/%.o: %.c | $(GRAMMAR_HEADERS)
	$(call announce,CC,$<)
	@mkdir -p $(@D)
	$(COMPILE)

$(BUILD)/%.o: $(BUILD)/%.c | $(GRAMMAR_HEADERS)
	$(call announce,CC,$<)
	$(COMPILE)

$(BUILD)/%.tab.c $(BUILD)/%.tab.h: %.y
	$(call announce,BISON,$<)
	@mkdir -p $(@D)
	bison -Wall -Werror --defines=$(BUILD)/$*.tab.h -o $(BUILD)/$*.tab.c $<

$(BUILD)/%.lex.c: %.l
	$(call announce,FLEX,$<)
	@mkdir -p $(@D)
	flex -o $@ $<

clean:
	rm -rf $(BUILD) $(TOOLS) $(BIN)/runtime

-include $(shell find $(BUILD)/common $(BUILD)/passes -name '*.d' 2>/dev/null)
