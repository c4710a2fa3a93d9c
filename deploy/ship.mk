.PHONY: install

install: $(BUILD)/rightmost
	install -D -m 755 $< "$(DESTDIR)$(PREFIX)/bin/rightmost"
