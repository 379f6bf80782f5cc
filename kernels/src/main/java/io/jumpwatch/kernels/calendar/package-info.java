/** When markets trade. */
@NullMarked
package io.jumpwatch.kernels.calendar;

import org.jspecify.annotations.NullMarked;
