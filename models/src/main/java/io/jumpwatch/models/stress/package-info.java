/** Estimates the stress and shock model of MacLean, Consigli, Zhao and Ziemba. */
@NullMarked
package io.jumpwatch.models.stress;

import org.jspecify.annotations.NullMarked;
