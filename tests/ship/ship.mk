# make test-ship   the install, the library, the packages and the files of deploy/, with two replicas behind HAProxy

.PHONY: test-ship ship-packages

ship-packages: test-packages
	@deploy/deps.sh deb ship

test-ship: $(BUILD)/rightmost library
	@$(MAKE) ship-packages
	RIGHTMOST=$(BUILD)/rightmost python3 -B -m unittest discover --start-directory tests/ship

# It includes the header as an installed one.
$(BUILD)/tests/ship/report.tidy: LANGUAGE += -Icore/public
