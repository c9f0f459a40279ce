# Needs GNU make 3.81 or later, and a C11 compiler. Everything is built under $(BUILD).
CFLAGS ?= -O2
PREFIX ?= /usr/local
BUILD = build
TESTS = tests
SYSTEM := $(shell uname -s)

# Under -std=c11 most systems hide POSIX until asked. macOS and the BSDs show all, and asking hides some.
POSIX = $(if $(filter Darwin DragonFly %BSD,$(SYSTEM)),,-D_XOPEN_SOURCE=700)

# Without fused multiply-adds, a counted search gives the same bytes on every processor.
# One set of objects serves both libraries: with names hidden, -fPIC costs the tools nothing.
PK_CFLAGS = -std=c11 $(POSIX) -ffp-contract=off -fPIC -fvisibility=hidden -pthread -Ilib $(WARNINGS)
WARNINGS = -Wall -Wextra
STRICT = -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wvla -Werror
ICONV = $(if $(filter Darwin OpenBSD CYGWIN%,$(SYSTEM)),-liconv)
LDLIBS = -pthread -lm $(ICONV)

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(wildcard $1)))
VERSION := $(shell sed -n 's/.*define PK_VERSION "\(.*\)"/\1/p' lib/pk.h)
NAMES = $(patsubst cmd/%.c,%,$(wildcard cmd/pk-*.c))
TOOLS = $(NAMES:%=$(BUILD)/bin/%)
UNITS = $(patsubst tests/unit/%.c,$(BUILD)/unit/%,$(wildcard tests/unit/*.c))
PAGES = $(wildcard man/*.[1-7])
LIBRARY = $(BUILD)/libpk.a
LIBRARY_OBJECTS = $(call objects,lib/*.c lib/*/*.c lib/*/*/*.c)
WITH_TOOLS = PATH="$(abspath $(BUILD))/bin:$$PATH"

# The shared library is the file SHARED. Programs load it as SONAME, and -lpk finds it as LINKER_NAME.
# ABI changes only if a program linked with an earlier release would break.
ABI = 1
ifeq ($(SYSTEM),Darwin)
LINKER_NAME = libpk.dylib
SONAME = libpk.$(ABI).dylib
SHARED = $(SONAME)
SHARED_FLAGS = -dynamiclib -install_name @rpath/$(SONAME) \
	-compatibility_version $(ABI) -current_version $(VERSION)
else
LINKER_NAME = libpk.so
SONAME = libpk.so.$(ABI)
SHARED = $(if $(filter FreeBSD,$(SYSTEM)),$(SONAME),libpk.so.$(VERSION))
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
endif

.PHONY: all units strict demo test fuzz bench lint install uninstall dist clean
.SECONDARY:
.DELETE_ON_ERROR:

# Building

all: $(TOOLS) $(BUILD)/$(SHARED)

units: $(UNITS)

$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(PK_CFLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(LIBRARY): $(LIBRARY_OBJECTS)
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/$(SHARED): $(LIBRARY_OBJECTS)
	$(CC) $(filter-out -static -static-pie -pie,$(CFLAGS) $(LDFLAGS)) $(SHARED_FLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(call objects,cmd/cli/*.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(call objects,tests/unit/support/*.c) $(LIBRARY)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

strict:
	$(MAKE) WARNINGS='$(STRICT)' all units

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)

# Trying and testing

demo: all
	$(BUILD)/bin/pk-pack -t 1 examples/brackets.pk > $(BUILD)/demo.pk
	$(BUILD)/bin/pk-render-svg $(BUILD)/demo.pk > $(BUILD)/demo.svg
	@$(BUILD)/bin/pk-stat $(BUILD)/demo.pk
	@echo "The drawing is $(BUILD)/demo.svg"

test: all units
	@bats=$$(tests/find-bats $(BUILD)) && PK_BUILD='$(abspath $(BUILD))' "$$bats" $(TESTS)

fuzz:
	tests/fuzz/run

# DATA, PACKERS, SEEDS and LIMIT go to the batch: see pk-batch(7).
bench: all
	$(WITH_TOOLS) $(MAKE) -f examples/batch/Makefile OUT=$(BUILD)/bench
	@cat $(BUILD)/bench/table.tsv

SOURCES = $(shell find cmd lib tests examples -name '*.[ch]')
SCRIPTS = $(shell find .ci cmd tests examples -type f \
	\( -perm -u+x -o -name '*.sh' -o -name '*.bash' -o -name '*.bats' \))
TIDIED = $(patsubst %,tidy/%,$(filter %.c,$(SOURCES)))

lint: $(TIDIED)
	clang-format --dry-run --Werror $(SOURCES)
	shellcheck -x $(SCRIPTS)
	mandoc -Tlint -Wwarning $(PAGES)

# The analyser's default depth would take eight times as long.
tidy/%.c:
	clang-tidy --quiet $*.c -- $(PK_CFLAGS) -Xclang -analyzer-config -Xclang max-nodes=10000

# Installing

# Not every shell expands the tilde of PREFIX=~/.local.
expand_tilde = $(if $(filter ~ ~/%,$(firstword $1)),$(subst ^~,$(HOME),^$1),$1)
FULL_PREFIX = $(call expand_tilde,$(PREFIX))
ROOT = $(call expand_tilde,$(DESTDIR))$(FULL_PREFIX)
SHARED_LINKS = $(filter-out $(SHARED),$(SONAME) $(LINKER_NAME))

# Outside /usr, a program must be told where the shared library is.
RPATH = -Wl,-rpath,"$${libdir}"
PC_RPATH = $(if $(filter /usr /usr/,$(PREFIX)),,$(RPATH))
COMPLETIONS = share/bash-completion/completions
page_path = share/man/man$(subst .,,$(suffix $1))/$(notdir $1)
INSTALLED = $(NAMES:%=bin/%) $(NAMES:%=$(COMPLETIONS)/%) include/pk.h lib/libpk.a \
	$(addprefix lib/,$(SHARED) $(SHARED_LINKS) pkgconfig/libpk.pc) \
	$(foreach page,$(PAGES),$(call page_path,$(page)))

install: all
	umask 022 && mkdir -p $(foreach folder,$(sort $(dir $(INSTALLED))),"$(ROOT)/$(folder)")
	install -m 755 $(TOOLS) "$(ROOT)/bin"
	install -m 644 lib/pk.h "$(ROOT)/include"
	install -m 644 $(LIBRARY) "$(ROOT)/lib"
	install -m 755 $(BUILD)/$(SHARED) "$(ROOT)/lib"
	for link in $(SHARED_LINKS); do ln -sf $(SHARED) "$(ROOT)/lib/$$link" || exit; done
	for page in $(PAGES); do install -m 644 $$page "$(ROOT)/share/man/man$${page##*.}" || exit; done
	for name in $(NAMES); do install -m 644 cmd/completion.bash "$(ROOT)/$(COMPLETIONS)/$$name" || exit; done
	{ echo "prefix=$(FULL_PREFIX)"; sed 's/@VERSION@/$(VERSION)/; s|@RPATH@|$(PC_RPATH)|; s/@ICONV@/$(ICONV)/' lib/libpk.pc.in; } \
		> "$(ROOT)/lib/pkgconfig/libpk.pc"
	chmod 644 "$(ROOT)/lib/pkgconfig/libpk.pc"

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(ROOT)/$(file)")

DIST = pk-$(VERSION)

dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -pR Makefile README.md cmd lib man tests examples .ci .clang-* .gitignore $(BUILD)/$(DIST)
	rm -rf $(BUILD)/$(DIST)/examples/batch/results
	tar -C $(BUILD) -czf $(BUILD)/$(DIST).tar.gz $(DIST)
	rm -rf $(BUILD)/$(DIST)
