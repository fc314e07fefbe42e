# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Branch coverage of src/chips by the tests in tests/chips. Only the C is compiled again.

GCOV ?= gcov
COVERAGE_FLOOR ?= 95
covered_objects := $(chip_sources:%.c=build/coverage/%.o)

# Not optimised, so that every branch of the source is there to be counted
build/coverage/%.o: %.c $(makefiles) | packages-core
	$(call produce,compile,$(CC) $(c_flags) -O0 --coverage -dumpbase $(basename $@) $(depend) -c $<)

build/coverage/chips: $(call test_objects,chips support) $(covered_objects)
	$(call produce,link,$(CXX) --coverage $(sanitizers) $^ $(test_libraries))

.PHONY: coverage

coverage: build/coverage/chips | packages-test packages-firmware
	@rm -f $(covered_objects:.o=.gcda)
	@scripts/run-tests.sh $<
	@set -o pipefail; printf '%s\n' $(covered_objects) | xargs -n 1 $(GCOV) --branch-probabilities --branch-counts --stdout | \
		awk -v floor=$(COVERAGE_FLOOR) -v missed=build/coverage/missed.txt -f scripts/coverage-report.awk

-include $(wildcard build/coverage/src/chips/*.d)
