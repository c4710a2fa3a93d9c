# make test-faults   makes allocations fail throughout the daemon, under ASan; with EXHAUSTIVE=yes, every one of them

.PHONY: test-faults

ifeq ($(SANITIZE),yes)
$(BUILD)/rightmost-faults: $(BUILD)/tests/faults/inject.o $(call objects,$(SERVER)) $(BUILD)/migrations.c \
                           $(BUILD)/assets.o $(BUILD)/librightmost.a
	@echo "LD $@"
	@$(CC) $(CFLAGS) $(INSTRUMENT) $(LDFLAGS) -Wl,--wrap=arena_alloc,--wrap=arena_grow,--wrap=arena_copy -o $@ $^ \
	    $(call libraries,$(CORE_PACKAGES) $(SERVER_PACKAGES))

test-faults: $(BUILD)/rightmost-faults | test-packages
	RIGHTMOST=$< PYTHONPATH=tests/api python3 -B -m unittest discover --start-directory tests/faults
else
test-faults:
	@$(MAKE) SANITIZE=yes test-faults
endif
