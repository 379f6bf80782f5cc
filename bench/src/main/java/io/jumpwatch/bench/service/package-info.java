/** The service's throughput, latency and memory, beside a topology that does nothing. */
@NullMarked
package io.jumpwatch.bench.service;

import org.jspecify.annotations.NullMarked;
