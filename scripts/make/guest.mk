# license:BSD-3-Clause
# copyright-holders:multimaster contributors
#
# A user's own guests, and the example of them. See docs/running/guests.md.

.PHONY: guest relay

# $(value) keeps each setting as it was typed.
$(foreach name,$(guest_settings),$(eval guest: export GUEST_$(name) := $$(value $(name))))
guest: export GUEST_FOLDER = $(USER_FOLDER)

guest: build/multimaster $(kit)
	@scripts/guest/run.sh

relay: export GUEST_SHARED := firmware/examples/relay/mail.c
relay: export GUEST_SRC0 := firmware/examples/relay/prompt.c
relay: export GUEST_SRC1 := firmware/examples/relay/clock.c
relay: export GUEST_SRC := firmware/examples/relay/worker.c
relay: export GUEST_OUT := $(or $(value OUT),build/relay)
relay: export GUEST_ARGS := -bus x4 -throttle $(value ARGS)

relay: build/multimaster $(kit)
	@scripts/guest/run.sh
