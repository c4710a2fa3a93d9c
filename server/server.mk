# The files that the daemon serves from inside its binary: the playground, and the OpenAPI document.

ASSETS := $(strip $(WEB_FILES) $(wildcard server/http/openapi.json))

# Dates do not show that the list itself has changed, as it does with WEB=no.
ifneq ($(file <$(BUILD)/assets.list),: $(ASSETS))
.PHONY: $(BUILD)/assets.list
endif
$(BUILD)/assets.list:
	@mkdir -p $(@D)
	@echo ': $(ASSETS)' > $@

$(BUILD)/assets.o: server/http/embed.sh server/http/assets.h $(BUILD)/assets.list $(ASSETS) | build-packages
	@echo "EMBED $(notdir $(ASSETS))"
	@$< $(ASSETS) > $(BUILD)/assets.c
	@$(CC) $(LANGUAGE) $(CPPFLAGS) $(CFLAGS) -c -o $@ $(BUILD)/assets.c

$(BUILD)/rightmost: $(BUILD)/assets.o
