# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# Guest programs. Those for the 68000 family are built on firmware/kit, as a user's are.

M68K := m68k-linux-gnu-
firmware_compile = scripts/guest/compile.sh $< -ffreestanding $(firmware_flags) $(depend)
firmware_tools := scripts/guest/compile.sh scripts/guest/align.awk

kit := build/firmware/libkit.a
kit_sources := $(wildcard firmware/kit/*.[cS] firmware/kit/libc/*.c)
demonstrations := $(patsubst %,build/%.inc,$(basename $(wildcard $(addprefix firmware/*/demo.,c a99 asm))))
demonstrations += build/firmware/mvme136/monitor.inc

build/firmware/pmmu020/%.o build/firmware/mvme136/%.o: firmware_flags += -m68020 -Wa,-m68851

build/firmware/%.o: firmware/%.c $(firmware_tools) $(makefiles) | packages-firmware
	$(call produce,compile,$(firmware_compile) $(filter-out -Isrc,$(c_flags)))

build/firmware/%.o: firmware/%.S $(firmware_tools) $(makefiles) | packages-firmware
	$(call produce,assemble,$(firmware_compile))

$(kit): AR := $(M68K)ar
$(kit): $(patsubst %,build/%.o,$(basename $(kit_sources)))
	$(archive)

build/firmware/%.elf: build/firmware/%.o $(kit) firmware/kit/layout.ld scripts/guest/link.sh
	$(call produce,link,scripts/guest/link.sh $<)

# The MVME136 has no host port, and so no use for the kit.
mvme136_link := $(M68K)ld -n -z noexecstack --no-warn-rwx-segments --entry=start

build/firmware/mvme136/demo.elf: build/firmware/mvme136/demo.o
	$(call produce,link,$(mvme136_link) -Ttext=0x3000 $<)

build/firmware/mvme136/monitor.bin: build/firmware/mvme136/monitor.o
	$(call produce,link,$(mvme136_link) -Ttext=0xfff00000 --oformat=binary $<)

build/firmware/mvme136/monitor.inc: build/firmware/mvme136/monitor.bin
	$(call list_bytes,$<)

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

# A raw image for the 8086. It may include the files beside it, and mp86's.
build/firmware/%.bin: firmware/%.asm $(wildcard firmware/mp86/*.inc firmware/isbc8612a/*.inc) $(makefiles) | packages-firmware
	$(call produce,assemble,nasm -Werror -I$(<D)/ -Ifirmware/mp86/ $<)

build/firmware/%.inc: build/firmware/%.bin
	$(call list_bytes,$<)

-include $(wildcard build/firmware/*/*.d build/firmware/kit/libc/*.d)

build/linux/vmlinux: scripts/linux/kernel.config
build/linux/vmlinux-hp9k330: scripts/linux/hp9k330.config
build/linux/vmlinux build/linux/vmlinux-hp9k330: scripts/linux/kernel.sh | packages-linux
	@scripts/linux/kernel.sh $@ $(filter %.config,$^)

# A RAM disk with one static program as its /init
build/linux/%.cpio: firmware/linux/%.c $(makefiles) | packages-linux
	@mkdir -p $@.root
	@$(M68K)gcc $(c_flags) -O2 -static -s -o $@.root/init $< -lm
	@cd $@.root && echo init | cpio --quiet -o -H newc >../$(@F).part
	@mv $@.part $@

build/linux/shell.cpio: scripts/linux/ramdisk.sh firmware/linux/init.sh | packages-linux
	@scripts/linux/ramdisk.sh $@

build/newlib/%.elf: firmware/newlib/%.c scripts/newlib/program.sh | packages-newlib
	@scripts/newlib/program.sh $< $@
