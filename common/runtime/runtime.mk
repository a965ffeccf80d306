# The runtime, once for each target. It is linked into users' programs, which have no C library, so
# it takes none of CFLAGS. It has no line information, so that a debugger steps over it.
RUNTIME_TARGETS := i386 x86-64
RUNTIME_CFLAGS ?= -O2
RUNTIME_FLAGS := -std=c11 -Icommon -ffreestanding -fno-pie -fno-stack-protector \
	-fcf-protection=none -fasynchronous-unwind-tables
RUNTIME_FLAGS_i386 := -m32 -msse2 -mstackrealign
RUNTIME_FLAGS_x86-64 := -m64
RUNTIME_MEMBERS := $(filter-out start,$(basename $(notdir $(sort $(wildcard common/runtime/*.c)))))

define runtime_rules
runtime: $(BIN)/runtime/$(1)/start.o $(BIN)/runtime/$(1)/libsdt.a

$(BUILD)/common/runtime/$(1)/%.o: common/runtime/%.c
	$$(call announce,CC,$$< for $(1))
	@mkdir -p $$(@D)
	$$(TARGET_CC) $$(RUNTIME_FLAGS) $$(RUNTIME_FLAGS_$(1)) $$(WARNINGS) $$(filter -Werror,$$(CFLAGS)) \
		$$(RUNTIME_CFLAGS) -MMD -MP -c -o $$@ $$<

$(BIN)/runtime/$(1)/start.o: $(BUILD)/common/runtime/$(1)/start.o
	@mkdir -p $$(@D)
	cp $$< $$@

$(BIN)/runtime/$(1)/libsdt.a: $(RUNTIME_MEMBERS:%=$(BUILD)/common/runtime/$(1)/%.o)
	$$(call announce,AR)
	@mkdir -p $$(@D)
	rm -f $$@
	$$(TARGET_AR) rcs $$@ $$^
endef

$(foreach target,$(RUNTIME_TARGETS),$(eval $(call runtime_rules,$(target))))
