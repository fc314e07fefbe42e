# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Programs that the build itself runs. Debian has no assembler for the TMS9900 family.

as9900_sources := $(wildcard tools/as9900/*.c)

build/as9900: $(as9900_sources:%.c=build/obj/%.o)
	$(call produce,link,$(CC) $^)

-include $(wildcard build/obj/tools/*/*.d)

.PHONY: diagrams
diagrams: build/multimaster
	@scripts/diagrams.sh
