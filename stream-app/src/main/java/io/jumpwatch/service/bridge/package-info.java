/** Carries live feeds to the ticks topic. */
@NullMarked
package io.jumpwatch.service.bridge;

import org.jspecify.annotations.NullMarked;
