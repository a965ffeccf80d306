# The explorer page in headless Chromium. It is apart from `make test`, which needs no browser.
.PHONY: test-browser
test-browser: all
	SDT_BIN="$$(cd $(BIN) && pwd)" bats --print-output-on-failure tests/browser
