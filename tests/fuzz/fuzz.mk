# `make fuzz` runs libFuzzer on each grammar and each document reader; with -j, several at once.
# make fuzz FUZZ='tiger ir' FUZZ_SECONDS=60 chooses among them, and the time for each.
FUZZ ?= tiger iota9 iota s t ir-text ast typed ir canon assem allocated place tac decoder
FUZZ_SECONDS ?= 300
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_TOOLS := parse check translate canon opt x86 select allocate emit tac place show run verify
FUZZ_CFLAGS := -O1 -gline-tables-only $(SANITIZERS) -fsanitize=fuzzer-no-link

.PHONY: fuzz fuzzer $(FUZZ:%=fuzz-%)
fuzz: $(FUZZ:%=fuzz-%)

$(FUZZ:%=fuzz-%): fuzz-%: all fuzzer
	@SDT_BIN=$(BIN) tests/fuzz/fuzz $(FUZZ_BUILD) $* $(FUZZ_SECONDS)

fuzzer:
	$(MAKE) $(FUZZ_BUILD)/fuzzer CC=clang BUILD=$(FUZZ_BUILD) CFLAGS='$(FUZZ_CFLAGS)'

# The rest is for that second build, which links the unchanged tools into one program.
# Each tool becomes one object that shows only its main, as sdt_NAME_main.
$(BUILD)/hosted/%.o: $$(call objects_of,$$*)
	$(call announce,LINK)
	@mkdir -p $(@D)
	$(LD) -r -o $@ $^
	objcopy --redefine-sym main=sdt_$*_main --keep-global-symbol sdt_$*_main $@

# Their calls on the system go to host.c, and their variables to a section that it can restore.
HOSTED_SYMBOLS := exit malloc realloc free mmap munmap open close read write isatty stderr
$(BUILD)/hosted.o: $(FUZZ_TOOLS:%=$(BUILD)/hosted/%.o) $(BUILD)/tests/documents/reread.o $(COMMON_OBJECTS)
	$(call announce,LINK)
	$(LD) -r --wrap=decode_directly --wrap=decode_source_directly -o $@ $^
	objcopy $(foreach symbol,$(HOSTED_SYMBOLS),--redefine-sym $(symbol)=hosted_$(symbol)) \
		--redefine-sym main=reread_main \
		--rename-section .data=hosted_data --rename-section .bss=hosted_data,alloc,load,contents $@

# The harness has no coverage of its own: the fuzzer is to explore the tools.
$(BUILD)/tests/fuzz/%.o: override CFLAGS := -O1 -g $(SANITIZERS)
$(BUILD)/fuzzer: $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/fuzz/*.c)) $(BUILD)/hosted.o
	$(call announce,LINK)
	$(CC) $(SANITIZERS) -fsanitize=fuzzer -o $@ $^ $(SDT_LIBS)

-include $(wildcard $(BUILD)/tests/fuzz/*.d)
