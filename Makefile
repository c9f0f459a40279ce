# Needs GNU make and a C11 compiler. Everything is built under $(BUILD).
CFLAGS ?= -O2
BUILD = build

# Without fused multiply-adds, a counted search gives the same bytes on every processor.
PK_CFLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -ffp-contract=off -pthread -Ilib $(WARNINGS)
WARNINGS = -Wall -Wextra
STRICT = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wvla -Werror
LDLIBS = -pthread -lm

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(wildcard $1)))
TOOLS = $(patsubst cmd/%.c,$(BUILD)/bin/%,$(wildcard cmd/pk-*.c))
UNITS = $(patsubst tests/unit/%.c,$(BUILD)/unit/%,$(wildcard tests/unit/*.c))
LIBRARY = $(BUILD)/libpk.a

.PHONY: all units strict test clean
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS)

units: $(UNITS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(PK_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY): $(call objects,lib/*.c lib/*/*.c)
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(call objects,cmd/cli/*.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(call objects,tests/unit/support/*.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

strict:
	$(MAKE) WARNINGS='$(STRICT)' all units

test: all units
	PK_BUILD='$(abspath $(BUILD))' bats tests

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
