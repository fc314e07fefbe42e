# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# The long comparison of the MC68851 with its second model.

.PHONY: test-pmmu-model

test-pmmu-model: build/test/core
	@MC68851_SEEDS=3000 $< --gtest_filter='Mc68851Model.*'
