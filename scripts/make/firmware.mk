# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Guest programs. They link without libgcc, because Debian's is 68020 code: an operation that needs it, such as a
# 32-bit %, then fails to link where it would have crashed the 68000.

M68K := m68k-linux-gnu-
firmware_flags := -m68000 -ffreestanding -Ifirmware/runtime
firmware_compile = $(M68K)gcc $(firmware_flags) -O2 -fno-tree-loop-distribute-patterns --param=min-pagesize=0 $(depend) -c $<

runtime := $(patsubst %,build/%.o,$(basename $(wildcard firmware/runtime/*.[cS])))
demonstrations := $(patsubst %,build/%.inc,$(basename $(wildcard $(addprefix firmware/*/demo.,c a99 asm))))

build/firmware/pmmu020/%.o: firmware_flags += -m68020 -Wa,-m68851

build/firmware/%.o: firmware/%.c $(makefiles) | packages-firmware
	$(call produce,compile,$(firmware_compile) $(filter-out -Isrc,$(c_flags)))

build/firmware/%.o: firmware/%.S $(makefiles) | packages-firmware
	$(call produce,assemble,$(firmware_compile))

build/firmware/%.elf: build/firmware/%.o $(runtime) firmware/runtime/layout.ld
	$(call produce,link,$(M68K)ld -n --gc-sections -z noexecstack --no-warn-rwx-segments \
		-T firmware/runtime/layout.ld $(filter %.o,$^))

# The bytes of a C array, for a driver to include
define list_bytes
@od -An -v -tu1 $(1) | sed 's/[0-9]\+/&,/g' >$@.part
@mv $@.part $@
endef

build/firmware/%.inc: build/firmware/%.elf
	@$(M68K)strip -o $@.elf $<
	$(call list_bytes,$@.elf)

# A raw image. It may COPY any of the other files.
build/firmware/%.inc: firmware/%.a99 $(wildcard firmware/*/*.a99) build/as9900
	@mkdir -p $(@D)
	@printf '%-8s %s\n' assemble $@
	@build/as9900 -o $@.bin $<
	$(call list_bytes,$@.bin)

# A raw image for the 8086. It may include the files beside it.
build/firmware/%.bin: firmware/%.asm $(wildcard firmware/mp86/*.inc) $(makefiles) | packages-firmware
	$(call produce,assemble,nasm -Werror -I$(<D)/ $<)

build/firmware/%.inc: build/firmware/%.bin
	$(call list_bytes,$<)

-include $(wildcard build/firmware/*/*.d)

build/linux/vmlinux: scripts/linux/kernel.sh scripts/linux/kernel.config | packages-linux
	@scripts/linux/kernel.sh $@

# A RAM disk with one static program as its /init
build/linux/%.cpio: firmware/linux/%.c $(makefiles) | packages-linux
	@mkdir -p $@.root
	@$(M68K)gcc $(c_flags) -O2 -static -s -o $@.root/init $<
	@cd $@.root && echo init | cpio --quiet -o -H newc >../$(@F).part
	@mv $@.part $@

build/linux/shell.cpio: scripts/linux/ramdisk.sh firmware/linux/init.sh | packages-linux
	@scripts/linux/ramdisk.sh $@
