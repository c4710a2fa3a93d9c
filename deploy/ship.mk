# What leaves the source tree.
#
# make library    build/lib/librightmost.a and .so, which export only what core/public/rightmost.h declares
# make install    into PREFIX, under DESTDIR; `make uninstall` takes the same

VERSION := $(shell sed -n 's/^.define RIGHTMOST_VERSION "\(.*\)"/\1/p' core/public/rightmost.h)
# Its number goes up only with a change that breaks programs which were linked earlier.
SONAME := librightmost.so.0
OBJCOPY ?= objcopy

BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include

.PHONY: library install uninstall

# One set of objects serves the program and both libraries. With hidden names, -fPIC costs the program nothing.
$(call objects,$(CORE)): LANGUAGE += -fPIC -fvisibility=hidden

library: $(BUILD)/lib/librightmost.a $(BUILD)/lib/librightmost.so.$(VERSION)

# An archive cannot hide a name that its members share, so they are first joined into one.
$(BUILD)/lib/rightmost.o: $(call objects,$(filter core/public/%,$(CORE))) $(BUILD)/librightmost.a
	@mkdir -p $(@D)
	@echo "LD $@"
	@$(CC) -r -nostdlib $(if $(findstring -flto,$(CFLAGS)),-flinker-output=nolto-rel) -o $@ $^
	@$(OBJCOPY) --wildcard --keep-global-symbol='rightmost_*' $@

$(BUILD)/lib/librightmost.a: $(BUILD)/lib/rightmost.o
	@rm -f $@
	@$(AR) qcs $@ $<

$(BUILD)/lib/librightmost.so.$(VERSION): $(BUILD)/lib/rightmost.o
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,--as-needed -o $@ $< \
	    $(shell pkg-config --libs $(CORE_PACKAGES)) -lm

# $(call install_filled,TEMPLATE,PATH) installs a file with its @NAMES@ filled in.
define install_filled
	sed $(foreach name,PREFIX BINDIR LIBDIR INCLUDEDIR VERSION CORE_PACKAGES,-e 's|@$(name)@|$($(name))|g') $(1) \
	    | install -D -m 644 /dev/stdin "$(DESTDIR)$(2)"
endef

install: $(BUILD)/rightmost library
	install -D -m 755 $(BUILD)/rightmost "$(DESTDIR)$(BINDIR)/rightmost"
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)" core/public/rightmost.h
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(BUILD)/lib/librightmost.a $(BUILD)/lib/librightmost.so.$(VERSION)
	ln -sf librightmost.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/librightmost.so"
	@$(call install_filled,deploy/rightmost.pc.in,$(LIBDIR)/pkgconfig/rightmost.pc)

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/rightmost" "$(DESTDIR)$(INCLUDEDIR)/rightmost.h"
	rm -f $(foreach file,librightmost.a librightmost.so $(SONAME) librightmost.so.$(VERSION) pkgconfig/rightmost.pc,"$(DESTDIR)$(LIBDIR)/$(file)")
