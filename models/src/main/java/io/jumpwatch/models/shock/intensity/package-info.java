/** Estimates the stress and shock model of MacLean, Consigli, Zhao and Ziemba. */
@NullMarked
package io.jumpwatch.models.shock.intensity;

import org.jspecify.annotations.NullMarked;
