BIN := node_modules/.bin
TSX := $(BIN)/tsx
INSTALLED := node_modules/.installed

.PHONY: build demo site test lint unit browser bench test-long test-asan test-programs test-third-party test-frameworks test-firefox
.PHONY: test-random test-released test-sid package reference clean
.NOTPARALLEL:

## The package, in dist/.
build: $(INSTALLED)
	$(TSX) scripts/build.ts

## The package as a tarball, for `npm install`.
package: $(INSTALLED)
	$(TSX) scripts/build.ts --types
	$(TSX) scripts/pack.ts

## Serves the site on loopback.
demo: build
	$(TSX) scripts/site.ts --serve

## The site as static files, in build/site/.
site: build
	$(TSX) scripts/site.ts

test: lint unit browser

lint: $(INSTALLED)
	$(TSX) scripts/build.ts --types --test-tools
	$(BIN)/biome ci --error-on-warnings
	$(BIN)/tsc
	$(BIN)/depcruise --output-type err-long ts web scripts

unit: lint
	$(BIN)/vitest run

browser: lint site
	$(BIN)/playwright test

bench: $(INSTALLED)
	$(TSX) scripts/build.ts --test-tools
	$(TSX) --expose-gc scripts/bench/main.ts

## The property tests at a hundred times their usual length, from a new seed.
test-long: build
	LONG=100 $(BIN)/vitest run properties/same-as-native screen-is-true properties/restore hostile passes/asyncify file-calls

## The hostile-argument and random-call tests, with ncurses built for AddressSanitizer.
test-asan: build
	ASAN=1 $(BIN)/vitest run properties/same-as-native screen-is-true properties/restore hostile dumps

## Every program in ncurses' test folder, where `make test` runs a dozen; and each kind of system call and of repair on both toolchains.
test-programs: build
	ALL_PROGRAMS=1 SLOW=1 $(BIN)/vitest run ncurses-programs runtime/same-as-native same-as-gcc like-gcc

## Csmith's random programs on both toolchains, interrupted, against gcc's checksums. It starts from a new seed.
RANDOM_PROGRAMS ?= 300
FIRST_SEED ?= $(shell date +%s)
test-random: $(INSTALLED)
	$(TSX) scripts/build.ts --test-tools
	RANDOM_PROGRAMS=$(RANDOM_PROGRAMS) FIRST_SEED=$(FIRST_SEED) LONG=1 $(BIN)/vitest run --reporter=verbose random-programs

## Downloads other people's programs from Debian, builds them on both toolchains and uses them.
test-third-party: build
	SLOW=1 $(BIN)/vitest run third-party

## Installs each Vite, Astro, SvelteKit, Next.js and Parcel, and builds an app with each; and other bundlers' slow cases.
test-frameworks: lint
	SLOW=1 $(BIN)/playwright test frameworks.slow vite.slow bundlers

## Runs the site in Firefox.
test-firefox: lint site
	SLOW=1 $(BIN)/playwright test firefox.slow

## Builds the releases from git's history, and tries their examples, dumps, programs and builds on the present code.
test-released: $(INSTALLED)
	$(TSX) scripts/build.ts --types --test-tools
	SLOW=1 $(BIN)/vitest run test/released
	SLOW=1 $(BIN)/playwright test test/released

## `make test` in Debian sid, which has the newest Emscripten. It needs root on Debian. SID names another command.
SID ?= make test
test-sid: $(INSTALLED)
	$(TSX) scripts/sid.ts $(SID)

## Rewrites docs/api/, which is both the reference and the report of the public API.
reference: $(INSTALLED)
	$(TSX) scripts/build.ts --types
	$(TSX) scripts/reference/write.ts

clean:
	rm -rf build dist test-results $$(find ts -name generated)

# No scripts, or npm would start the build itself.
$(INSTALLED): package-lock.json
	npm ci --ignore-scripts --no-audit --no-fund
	touch $@
