/** Merton's jump diffusion, estimated in the four ways that Mongwe (2015) compares. */
@NullMarked
package io.jumpwatch.models.returns.merton;

import org.jspecify.annotations.NullMarked;
