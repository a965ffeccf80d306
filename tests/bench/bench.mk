# `make bench` takes every figure. BENCH chooses among them: make bench BENCH='x86-64 fib queens'
.PHONY: bench
bench: all
	python3 tests/bench/bench.py --bin $(BIN) $(BENCH)
