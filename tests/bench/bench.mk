# make bench GRAMMARS=FOLDER   times the program beside its peers, and says which targets hold
#
# ROWS='lalr json' picks rows; tests/bench/bench.py lists them. CLOCK=cpu suits a busy machine.

.PHONY: bench

CLOCK ?= wall

bench: $(BUILD)/rightmost build/launch
	@deploy/deps.sh bench
	@RIGHTMOST=$(BUILD)/rightmost python3 -B tests/bench/bench.py --clock $(CLOCK) \
	    $(if $(GRAMMARS),--grammars '$(GRAMMARS)') $(ROWS)

build/launch: tests/bench/launch.c | build-packages
	@mkdir -p $(@D)
	@$(CC) -std=c17 -D_GNU_SOURCE $(WARNINGS) -O2 -o $@ $<
