# make test-ship     the install, the library, the packages and the files of deploy/, with replicas behind HAProxy
# make test-chroot   each way to install, in clean Debian chroots under CHROOTS; as root, and outside CI

.PHONY: test-ship test-chroot

test-ship: $(BUILD)/rightmost library | test-packages
	@deploy/deps.sh deb ship
	RIGHTMOST=$(BUILD)/rightmost python3 -B -m unittest discover --start-directory tests/ship

test-chroot: | test-packages
	@deploy/deps.sh chroot
	python3 -B -m unittest discover --start-directory tests/ship --pattern chroot_tests.py --verbose

# It includes the header as an installed one.
$(BUILD)/tests/ship/report.tidy: LANGUAGE += -Icore/public
