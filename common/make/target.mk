# What compiled programs need is x86 code on every host: the runtime, and the probe that tells
# whether the kernel runs IA-32. A foreign host builds them with cross tools, or goes without.
ifeq ($(HOST),foreign)
TARGET_CC := x86_64-linux-gnu-gcc
TARGET_AS := x86_64-linux-gnu-as
TARGET_LD := x86_64-linux-gnu-ld
TARGET_AR := x86_64-linux-gnu-ar
MISSING_CROSS_TOOLS := $(shell $(PACKAGES) missing runtime)
else
TARGET_CC = $(CC)
TARGET_AS = $(AS)
TARGET_LD = $(LD)
TARGET_AR = $(AR)
endif

.PHONY: runtime no-runtime
all: $(if $(MISSING_CROSS_TOOLS),no-runtime,runtime)
runtime: $(BIN)/runtime/i386/probe

no-runtime: $(TOOLS)
	@echo "The passes and sdt-run are built. To link programs on this machine, run" \
		"'make setup demo', which installs $(MISSING_CROSS_TOOLS)." >&2

$(BIN)/runtime/i386/probe: bin/lib/probe.s
	$(call announce,AS)
	@mkdir -p $(@D) $(BUILD)
	$(TARGET_AS) --32 -o $(BUILD)/probe.o $<
	$(TARGET_LD) -m elf_i386 -o $@ $(BUILD)/probe.o
